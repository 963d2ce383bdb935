<?php

namespace Example;

use Doctrine\ORM\EntityManager;
use Symfony\Component\Form\FormFactoryInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\RedirectResponse;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\Response;
use Twig\Environment;

class OrderController
{
    public function __construct(
        private EntityManager $entities,
        private FormFactoryInterface $forms,
        private Environment $twig,
    ) {
    }

    public function create(Request $request): Response
    {
        $order = new Order();
        $notes = array_map(fn (int $n) => new Note("Note $n"), range(1, $request->query->getInt('notes', 1)));
        foreach ([$this->sample('Tea'), $this->sample('Jam'), ...$notes] as $index => $line) {
            $line->position = $index + 1;
            $order->addLine($line);
        }
        $this->entities->persist($order);
        return $this->save($order);
    }

    public function show(int $id): Response
    {
        return new JsonResponse($this->entities->find(Order::class, $id)?->getLines()->getValues());
    }

    public function edit(Request $request, int $id): Response
    {
        if (!$order = $this->entities->find(Order::class, $id)) {
            return new Response('Not found.', 404);
        }
        $posted = $request->request->all('order');
        $changes = isset($posted['lines_post']) ? new OrderChanges($order, $posted['lines'] ?? []) : null;
        $type = $changes ? OrderChangesType::class : OrderType::class;
        $form = $this->forms->createNamed('order', $type, $changes ?? $order);
        $form->handleRequest($request);
        if ($form->isSubmitted() && $form->isValid()) {
            $changes?->apply();
            return $this->save($order);
        }
        // A rejected post is shown as it came: with post="changes" that is just its changed rows.
        $post = $changes || count($order->getLines()) > 50 ? 'changes' : 'all';
        $page = $this->twig->render('order.html.twig', ['form' => $form->createView(), 'post' => $post]);
        return new Response($page, $form->isSubmitted() ? 422 : 200);
    }

    private function save(Order $order): Response
    {
        $this->entities->flush();
        return new RedirectResponse("/orders/$order->id", 303);
    }

    private function sample(string $name): Item
    {
        $item = new Item();
        [$item->name, $item->price, $item->due] = [$name, '2.50', new \DateTime('2026-03-29')];
        [$item->gift, $item->size, $item->tags] = [true, 'small', ['red']];
        $item->addPart(new Part('Tin'));
        $item->addPart(new Part('Label'));
        return $item;
    }
}
