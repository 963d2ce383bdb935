<#include "layout.ftl">
<@page>
<p><a href="/orders/new">A sample order</a>, and <a href="/orders/new?notes=2000">one of 2,000 notes</a>. <a href="/catalog">A list screen</a>.</p>
<mv-grid caption="Products" mode="immediate" src="/products" operations="edit"></mv-grid>
</@page>
