<?php

// What FrameworkBundle and DoctrineBundle would set up, in one file. The example itself is in src and templates.

use Doctrine\DBAL\DriverManager;
use Doctrine\ORM\EntityManager;
use Doctrine\ORM\ORMSetup;
use Doctrine\ORM\Tools\SchemaTool;
use Example\OrderController;
use Example\Product;
use Example\ProductController;
use Symfony\Bridge\Twig\Extension\CsrfExtension as TwigCsrfExtension;
use Symfony\Bridge\Twig\Extension\CsrfRuntime;
use Symfony\Bridge\Twig\Extension\FormExtension;
use Symfony\Bridge\Twig\Extension\TranslationExtension;
use Symfony\Bridge\Twig\Form\TwigRendererEngine;
use Symfony\Component\Form\Extension\Csrf\CsrfExtension;
use Symfony\Component\Form\Extension\HttpFoundation\HttpFoundationExtension;
use Symfony\Component\Form\Extension\Validator\ValidatorExtension;
use Symfony\Component\Form\FormRenderer;
use Symfony\Component\Form\Forms;
use Symfony\Component\HttpFoundation\BinaryFileResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Security\Csrf\CsrfTokenManager;
use Symfony\Component\Validator\Validation;
use Twig\Environment;
use Twig\Loader\FilesystemLoader;
use Twig\RuntimeLoader\FactoryRuntimeLoader;

error_reporting(E_ALL & ~E_DEPRECATED);
foreach (['Form', 'Validator', 'Serializer', 'Cache', 'Security/Csrf', 'HttpFoundation', 'Mime'] as $component) {
    require_once "Symfony/Component/$component/autoload.php";
}
require_once 'Symfony/Bridge/Twig/autoload.php';
require_once 'Doctrine/ORM/autoload.php';
spl_autoload_register(function (string $class) {
    if (str_starts_with($class, 'Example\\')) {
        require __DIR__ . '/src/' . substr($class, strlen('Example\\')) . '.php';
    }
});

$request = Request::createFromGlobals();
$path = $request->getPathInfo();
if (preg_match('~^/mv/([\w-]+\.(js|css))$~', $path, $match)) {
    $type = $match[2] === 'css' ? 'text/css' : 'text/javascript';
    (new BinaryFileResponse(__DIR__ . "/../../dist/$match[1]", 200, ['Content-Type' => $type]))->send();
    exit;
}
Locale::setDefault($request->getPreferredLanguage(['en', 'de']));

// Each run of the server has a folder of its own.
$folder = sys_get_temp_dir() . '/mv-symfony-' . getmypid() . '-' . $request->getPort();
$isFirstRequest = !is_dir($folder) && mkdir($folder, 0700);
session_save_path($folder);

$mapping = ORMSetup::createAttributeMetadataConfiguration([__DIR__ . '/src'], true, $folder);
$connection = DriverManager::getConnection(['driver' => 'pdo_sqlite', 'path' => "$folder/example.sqlite"]);
$entities = new EntityManager($connection, $mapping);
if ($isFirstRequest) {
    (new SchemaTool($entities))->createSchema($entities->getMetadataFactory()->getAllMetadata());
    $entities->persist(new Product('Tea', 2.5));
    $entities->persist(new Product('Jam', 4));
    $entities->flush();
}

$csrf = new CsrfTokenManager();
$validator = Validation::createValidatorBuilder()->enableAnnotationMapping(true)->getValidator();
$forms = Forms::createFormFactoryBuilder()
    ->addExtensions([new HttpFoundationExtension(), new CsrfExtension($csrf), new ValidatorExtension($validator)])
    ->getFormFactory();

$themes = dirname((new ReflectionClass(FormExtension::class))->getFileName(), 2) . '/Resources/views/Form';
$twig = new Environment(new FilesystemLoader([__DIR__ . '/templates', $themes]), ['cache' => $folder]);
$twig->setExtensions([new FormExtension(), new TranslationExtension(), new TwigCsrfExtension()]);
$twig->addGlobal('locale', Locale::getDefault());
$twig->addRuntimeLoader(new FactoryRuntimeLoader([
    FormRenderer::class => fn () => new FormRenderer(new TwigRendererEngine(['theme.html.twig'], $twig), $csrf),
    CsrfRuntime::class => fn () => new CsrfRuntime($csrf),
]));

$orders = new OrderController($entities, $forms, $twig);
$products = new ProductController($entities, $validator, $csrf);
$id = (int) preg_replace('/\D/', '', $path);
$response = match ($request->getMethod() . ' ' . preg_replace('/\d+/', '{id}', $path)) {
    'GET /' => new Response($twig->render('index.html.twig')),
    'GET /orders/new' => $orders->create($request),
    'GET /orders/{id}', 'POST /orders/{id}' => $orders->edit($request, $id),
    'GET /orders/{id}.json' => $orders->show($id),
    'GET /products' => $products->list(),
    'PUT /products/{id}' => $products->update($request, $id),
    default => new Response('Not found.', 404),
};
$response->prepare($request)->send();
