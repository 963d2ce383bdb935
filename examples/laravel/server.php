<?php

// What Laravel's skeleton would do, in one file. The example itself is in routes.php, lines.php and views.

use Illuminate\Config\Repository;
use Illuminate\Contracts\Debug\ExceptionHandler;
use Illuminate\Foundation\Application;
use Illuminate\Foundation\Exceptions\Handler;
use Illuminate\Foundation\Http\Kernel;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Facade;
use Illuminate\Support\Facades\Route;

error_reporting(E_ALL & ~E_DEPRECATED);
require 'Illuminate/autoload.php';
require __DIR__ . '/lines.php';
require __DIR__ . '/articles.php';

$storage = __DIR__ . '/storage';
if (!is_dir($storage)) {
    mkdir($storage);
    file_put_contents("$storage/key", random_bytes(32));
}

$sqlite = sys_get_temp_dir() . '/mv-laravel-' . getmypid() . '.sqlite';
touch($sqlite);

$app = new Application(__DIR__);
$app->instance('env', 'local');
$app->instance('config', new Repository([
    'app' => ['key' => file_get_contents("$storage/key"), 'cipher' => 'AES-256-CBC', 'locale' => 'en'],
    'logging' => ['default' => 'errorlog', 'channels' => ['errorlog' => ['driver' => 'errorlog']]],
    'database' => ['default' => 'sqlite', 'connections' => ['sqlite' => ['driver' => 'sqlite', 'database' => $sqlite]]],
    'view' => ['paths' => [__DIR__ . '/views'], 'compiled' => $storage],
    'session' => [
        'driver' => 'file', 'files' => $storage, 'cookie' => 'example', 'path' => '/', 'domain' => null,
        'secure' => false, 'same_site' => 'lax', 'lifetime' => 120, 'expire_on_close' => false, 'lottery' => [0, 1],
    ],
]));
$app->singleton(ExceptionHandler::class, Handler::class);
Facade::setFacadeApplication($app);
$services = ['Filesystem', 'Encryption', 'Cookie', 'Session', 'Translation', 'Validation', 'View', 'Database'];
foreach ([...$services, 'Pagination'] as $service) {
    $app->register("Illuminate\\$service\\{$service}ServiceProvider");
}
$app->register(Illuminate\Foundation\Providers\FoundationServiceProvider::class);
$app->bootstrapWith([Illuminate\Foundation\Bootstrap\BootProviders::class]);

Route::get('mv/{file}', fn (string $file) => response()->file(__DIR__ . '/../../dist/' . basename($file), [
    'Content-Type' => str_ends_with($file, '.css') ? 'text/css' : 'text/javascript',
]));
Route::middleware([
    Illuminate\Foundation\Http\Middleware\ConvertEmptyStringsToNull::class,
    Illuminate\Cookie\Middleware\EncryptCookies::class,
    Illuminate\Session\Middleware\StartSession::class,
    Illuminate\View\Middleware\ShareErrorsFromSession::class,
    Illuminate\Foundation\Http\Middleware\VerifyCsrfToken::class,
])->group(__DIR__ . '/routes.php');

$app->make(Kernel::class)->handle(Request::capture())->send();
