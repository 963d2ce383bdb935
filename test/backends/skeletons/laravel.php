<?php

// What Laravel's skeleton would set up around the manual's files, with a stand-in for Spatie's query builder.

namespace Spatie\QueryBuilder;

use Illuminate\Config\Repository;
use Illuminate\Foundation;
use Illuminate\Support\Facades;

if (is_file('public' . strtok($_SERVER['REQUEST_URI'], '?'))) {
    return false;
}
error_reporting(E_ALL & ~E_DEPRECATED);
require 'Illuminate/autoload.php';
require __DIR__ . '/../../../examples/laravel/articles.php';
array_map(fn ($file) => require $file, glob('app/Models/*.php'));

class QueryBuilder
{
    private array $fields = [];

    public function __construct(private string $model)
    {
    }

    public static function for(string $model): self
    {
        return new self($model);
    }

    public function allowedFilters(string ...$fields): self
    {
        $this->fields = $fields;
        return $this;
    }

    public function allowedSorts(): self
    {
        return $this;
    }

    public function paginate(int $size)
    {
        return \Example\queryBuilderStandIn($this->model::query(), $this->fields, [])->paginate($size);
    }
}

$folder = getcwd();
$isFirstRequest = !is_file('shop.sqlite') && touch('shop.sqlite');
$app = new Foundation\Application($folder);
$app->instance('env', 'local');
$app->instance('config', new Repository([
    'app' => ['key' => md5($folder), 'cipher' => 'AES-256-CBC', 'locale' => 'en'],
    'logging' => ['default' => 'errorlog', 'channels' => ['errorlog' => ['driver' => 'errorlog']]],
    'database' => ['default' => 'db', 'connections' => ['db' => ['driver' => 'sqlite', 'database' => "$folder/shop.sqlite"]]],
    'view' => ['paths' => ["$folder/resources/views"], 'compiled' => "$folder/storage"],
    'session' => [
        'driver' => 'file', 'files' => "$folder/storage", 'cookie' => 'shop', 'path' => '/', 'domain' => null,
        'secure' => false, 'same_site' => 'lax', 'lifetime' => 120, 'expire_on_close' => false, 'lottery' => [0, 1],
    ],
]));
$app->singleton(\Illuminate\Contracts\Debug\ExceptionHandler::class, Foundation\Exceptions\Handler::class);
Facades\Facade::setFacadeApplication($app);
foreach (explode(' ', 'Filesystem Encryption Cookie Session Translation Validation View Database Pagination') as $service) {
    $app->register("Illuminate\\$service\\{$service}ServiceProvider");
}
$app->register(Foundation\Providers\FoundationServiceProvider::class);
$app->bootstrapWith([Foundation\Bootstrap\BootProviders::class]);
foreach ($isFirstRequest ? glob('database/migrations/*.php') : [] as $migration) {
    (require $migration)->up();
}

Facades\Route::middleware([
    Foundation\Http\Middleware\ConvertEmptyStringsToNull::class,
    \Illuminate\Cookie\Middleware\EncryptCookies::class,
    \Illuminate\Session\Middleware\StartSession::class,
    \Illuminate\View\Middleware\ShareErrorsFromSession::class,
    Foundation\Http\Middleware\VerifyCsrfToken::class,
    \Illuminate\Routing\Middleware\SubstituteBindings::class,
])->group("$folder/routes/web.php");
$kernel = $app->make(Foundation\Http\Kernel::class);
$kernel->terminate($request = \Illuminate\Http\Request::capture(), $kernel->handle($request)->send());
