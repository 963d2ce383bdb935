<form version="1">
  <section title="Company" tab="true">
    <field name="company" required="true" cols="8"/>
    <field name="founded" type="date" cols="4"/>
    <field name="email" type="email" required="true"
           help="We send the contract here."/>
    <field name="exports" type="boolean"
           label="We export"/>
    <field name="vatNumber" label="VAT number"
           required="true" pattern="^[A-Z]{2}\w+$">
      <show-if field="exports" value="true"/>
    </field>
    <field name="payment" cols="4">
      <variant value="invoice">
        <field name="days" type="integer" min="0"
               max="90" default="30" cols="4"/>
      </variant>
      <variant value="transfer">
        <field name="iban" label="IBAN" required="true"/>
      </variant>
    </field>
    <section title="Address" collapsed="true">
      <field name="street"/>
      <field name="country" cols="6"
             items-url="/api/countries/$suggestions"/>
      <field name="city" cols="6"/>
    </section>
  </section>
  <section title="Offer" tab="true">
    <list name="products" max="10">
      <field name="name" required="true"/>
      <field name="price" type="currency"
             currency="USD" min="0"/>
    </list>
    <list name="certificates">
      <item/>
    </list>
    <field name="notes" type="multiline"/>
  </section>
</form>
