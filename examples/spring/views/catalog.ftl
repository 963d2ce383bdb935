<#include "layout.ftl">
<@page>
<mv-grid caption="Catalog" mode="immediate" src="/articles" protocol="spring" header-buttons="add export">
  <table>
    <thead>
      <tr>
        <th data-mv-field="name">Name</th>
        <th data-mv-field="price" data-mv-type="decimal" data-mv-decimals="2">Price</th>
      </tr>
    </thead>
  </table>
</mv-grid>
</@page>
