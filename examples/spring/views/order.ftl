<#import "/spring.ftl" as spring>
<#include "layout.ftl">
<#assign htmlEscape = true in spring>
<#assign post = ((order.linesPost!) == "changes")?then("changes", "all")>
<#assign rejected = springMacroRequestContext.getErrors("order").hasErrors()>

<#-- A template is bound to a blank object of its own, which gives names relative to the row. -->
<#macro partRow path>
  <li><@spring.formInput "${path}.name", 'aria-label="Part"'/> <button type="button" data-mv-action="delete">Remove</button></li>
</#macro>

<#macro lineRow line path>
  <tr <#if rejected>data-mv-state="changed"</#if>>
    <#assign fields><@spring.formHiddenInput "${path}.id"/><@spring.formHiddenInput "${path}.kind"/></#assign>
    <#if line.kind == "Note">
      <td colspan="8">${fields}<@spring.formTextarea "${path}.text", 'aria-label="Note"'/></td>
    <#else>
      <td>${fields}<@spring.formInput "${path}.name", "required"/> <@spring.showErrors " "/></td>
      <td><mv-text-box type="decimal" server-locale="${.locale_object.toLanguageTag()}"><@spring.formInput "${path}.price"/></mv-text-box></td>
      <td><mv-date-input><@spring.formInput "${path}.due"/></mv-date-input></td>
      <td><@spring.formCheckbox "${path}.gift"/></td>
      <td><@spring.formRadioButtons "${path}.size", {"small": "small", "large": "large"}, " "/></td>
      <td><@spring.formMultiSelect "${path}.tags", {"red": "red", "green": "green", "blue": "blue"}/></td>
      <td>
        <@spring.formHiddenInput "${path}.photo"/>${(line.photo!)?html}
        <input type="file" name="${spring.status.expression?replace("photo", "upload")}">
      </td>
      <td>
        <@spring.bind "${path}.parts"/>
        <mv-sortable-list name="${spring.status.expression}">
          <ul><#list line.parts as each><@partRow "${path}.parts[${each?index?c}]"/></#list></ul>
          <template><@partRow "part"/></template>
          <button type="button" data-mv-action="add">Add a part</button>
        </mv-sortable-list>
      </td>
    </#if>
  </tr>
</#macro>

<@page>
<form method="post" enctype="multipart/form-data">
  <input type="hidden" name="_csrf" value="${csrf}">
  <#-- Jetty takes 1,000 fields in a multipart post too. Spring Boot's Tomcat would need server.tomcat.max-part-count. -->
  <mv-grid name="lines" mode="batch" type-field="kind" post="${post}" row-buttons="delete" footer-buttons="add"
           max-fields="1000" <#if post == "all">row-dragging</#if>>
    <table>
      <thead><tr><th>Name</th><th>Price</th><th>Due</th><th>Gift</th><th>Size</th><th>Tags</th><th>Photo</th><th>Parts</th></tr></thead>
      <tbody><#list order.lines as line><@lineRow line "order.lines[${line?index?c}]"/></#list></tbody>
    </table>
    <template data-mv-row-type="Item"><@lineRow item "item"/></template>
    <template data-mv-row-type="Note"><@lineRow note "note"/></template>
  </mv-grid>
  <#list order.linesDeleted as id><input type="hidden" name="linesDeleted" value="${id?c}"></#list>
  <button>Save</button>
</form>
</@page>
