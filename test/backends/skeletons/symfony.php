<?php

// What FrameworkBundle and DoctrineBundle would set up around the manual's files.

namespace Symfony\Bundle\FrameworkBundle\Controller;

use Doctrine\ORM;
use Symfony\Bridge\Twig\Extension;
use Symfony\Component\Form;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\RedirectResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Security\Csrf;
use Symfony\Component\Serializer\Normalizer\ConstraintViolationListNormalizer;
use Symfony\Component\Validator\Validation;
use Twig;

if (is_file('public' . strtok($_SERVER['REQUEST_URI'], '?'))) {
    return false;
}
error_reporting(E_ALL & ~E_DEPRECATED);
foreach (['Form', 'Validator', 'Serializer', 'Cache', 'Security/Csrf', 'HttpFoundation'] as $component) {
    require_once "Symfony/Component/$component/autoload.php";
}
require_once 'Symfony/Bridge/Twig/autoload.php';
require_once 'Doctrine/ORM/autoload.php';

class AbstractController
{
    protected function render(string $view, array $values = [], Response $response = new Response()): Response
    {
        return $response->setContent($GLOBALS['twig']->render($view, $values));
    }

    protected function redirect(string $url, int $status): Response
    {
        return new RedirectResponse($url, $status);
    }

    protected function json($violations, int $status): Response
    {
        return new JsonResponse((new ConstraintViolationListNormalizer())->normalize($violations), $status);
    }

    protected function createFormBuilder($data)
    {
        return $GLOBALS['forms']->createBuilder(data: $data);
    }

    protected function isCsrfTokenValid(string $id, ?string $token): bool
    {
        return $GLOBALS['csrf']->isTokenValid(new Csrf\CsrfToken($id, $token));
    }
}

array_map(fn ($file) => require $file, glob('src/*/*.php'));
session_save_path('var');
$request = Request::createFromGlobals();
$isFirstRequest = !is_file('shop.sqlite');
$entities = new ORM\EntityManager(
    \Doctrine\DBAL\DriverManager::getConnection(['driver' => 'pdo_sqlite', 'path' => 'shop.sqlite']),
    ORM\ORMSetup::createAttributeMetadataConfiguration(['src/Entity'], true, 'var'),
);
if ($isFirstRequest) {
    (new ORM\Tools\SchemaTool($entities))->createSchema($entities->getMetadataFactory()->getAllMetadata());
}
$csrf = new Csrf\CsrfTokenManager();
$validator = Validation::createValidatorBuilder()->enableAnnotationMapping(true)->getValidator();
$forms = Form\Forms::createFormFactoryBuilder()->addExtensions([
    new Form\Extension\HttpFoundation\HttpFoundationExtension(),
    new Form\Extension\Csrf\CsrfExtension($csrf),
    new Form\Extension\Validator\ValidatorExtension($validator),
])->getFormFactory();
$themes = dirname((new \ReflectionClass(Extension\FormExtension::class))->getFileName(), 2) . '/Resources/views/Form';
$twig = new Twig\Environment(new Twig\Loader\FilesystemLoader(['templates', $themes]));
$twig->setExtensions([new Extension\FormExtension(), new Extension\TranslationExtension(), new Extension\CsrfExtension()]);
$engine = new \Symfony\Bridge\Twig\Form\TwigRendererEngine(['form_div_layout.html.twig'], $twig);
$twig->addRuntimeLoader(new Twig\RuntimeLoader\FactoryRuntimeLoader([
    Form\FormRenderer::class => fn () => new Form\FormRenderer($engine, $csrf),
    Extension\CsrfRuntime::class => fn () => new Extension\CsrfRuntime($csrf),
]));

$path = $request->getPathInfo();
$argumentsOf = fn (?\ReflectionMethod $method) => array_map(
    fn ($parameter) => $GLOBALS[$parameter->name] ?? $entities->find($parameter->getType()->getName(), basename($path)),
    $method?->getParameters() ?? [],
);
foreach (glob('src/Controller/*.php') as $file) {
    $class = new \ReflectionClass('App\\Controller\\' . basename($file, '.php'));
    foreach ($class->getMethods() as $method) {
        $route = ($method->getAttributes()[0] ?? null)?->getArguments() ?? [null];
        $methods = $route['methods'] ?? [$request->getMethod()];
        if ($route[0] === preg_replace('/\d+/', '{id}', $path) && in_array($request->getMethod(), $methods)) {
            $controller = $class->newInstanceArgs($argumentsOf($class->getConstructor()));
            return $method->invokeArgs($controller, $argumentsOf($method))->prepare($request)->send();
        }
    }
}
http_response_code(404);
