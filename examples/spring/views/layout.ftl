<#macro page>
<!doctype html>
<html lang="en" data-mv-server="spring">
<meta charset="utf-8">
<meta name="_csrf" content="${csrf}">
<title>mv-controls on Spring MVC</title>
<link rel="stylesheet" href="/mv/mv-controls.css">
<script type="module" src="/mv/mv-controls.js"></script>
<#nested>
</html>
</#macro>
