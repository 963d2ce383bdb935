<?php

namespace Example;

use Doctrine\Common\Collections\ArrayCollection;
use Doctrine\Common\Collections\Collection;
use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity, ORM\Table('orders')]
class Order
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    public ?int $id = null;

    /** With indexBy, a row's index is its id. So a post still fits after another user has deleted a line. */
    #[ORM\OneToMany('order', Line::class, ['persist'], orphanRemoval: true, indexBy: 'id')]
    #[ORM\OrderBy(['position' => 'ASC'])]
    private Collection $lines;

    public function __construct()
    {
        $this->lines = new ArrayCollection();
    }

    public function getLines(): Collection
    {
        return $this->lines;
    }

    public function addLine(Line $line): void
    {
        $line->order = $this;
        $this->lines->add($line);
    }

    public function removeLine(Line $line): void
    {
        $this->lines->removeElement($line);
    }
}
