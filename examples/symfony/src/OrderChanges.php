<?php

namespace Example;

/** The lines that a post of changes speaks of. Bound to the whole order, a form would delete all the others. */
class OrderChanges
{
    /** @var Line[] */
    public array $lines;

    /** The ids of the deleted lines. */
    public array $deleted = [];

    public function __construct(private Order $order, array $postedLines)
    {
        $this->lines = array_intersect_key($order->getLines()->toArray(), $postedLines);
    }

    public function apply(): void
    {
        foreach ($this->deleted as $id) {
            $this->order->getLines()->remove((int) $id);
        }
        foreach (array_filter($this->lines, fn (Line $line) => !$line->id) as $line) {
            $this->order->addLine($line);
        }
    }
}
