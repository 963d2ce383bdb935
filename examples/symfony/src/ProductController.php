<?php

namespace Example;

use Doctrine\ORM\EntityManager;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\Security\Csrf\CsrfToken;
use Symfony\Component\Security\Csrf\CsrfTokenManagerInterface;
use Symfony\Component\Serializer\Normalizer\ConstraintViolationListNormalizer;
use Symfony\Component\Validator\Validator\ValidatorInterface;

class ProductController
{
    public function __construct(
        private EntityManager $entities,
        private ValidatorInterface $validator,
        private CsrfTokenManagerInterface $csrf,
    ) {
    }

    public function list(): Response
    {
        return new JsonResponse($this->entities->getRepository(Product::class)->findAll());
    }

    public function update(Request $request, int $id): Response
    {
        if (!$this->csrf->isTokenValid(new CsrfToken('grid', $request->headers->get('X-CSRF-Token')))) {
            return new JsonResponse(null, 403);
        }
        if (!$product = $this->entities->find(Product::class, $id)) {
            return new JsonResponse(null, 404);
        }
        $values = $request->toArray();
        [$product->name, $product->price] = [(string) $values['name'], (float) $values['price']];
        $violations = $this->validator->validate($product);
        if (count($violations) > 0) {
            return new JsonResponse((new ConstraintViolationListNormalizer())->normalize($violations), 422);
        }
        $this->entities->flush();
        return new JsonResponse($product);
    }
}
