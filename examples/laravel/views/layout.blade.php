<!doctype html>
<html lang="en" data-mv-server="php">
<meta charset="utf-8">
<title>mv-controls on Laravel</title>
<link rel="stylesheet" href="/mv/mv-controls.css">
<script type="module" src="/mv/mv-controls.js"></script>
@yield('content')
</html>
