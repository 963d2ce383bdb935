<?php

namespace Example;

use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity]
class Part
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    public ?int $id = null;

    #[ORM\ManyToOne(inversedBy: 'parts')]
    public Item $item;

    public function __construct(#[ORM\Column(nullable: true)] public ?string $name = null)
    {
    }
}
