<?php

namespace Example;

use Doctrine\ORM\Mapping as ORM;
use Symfony\Component\Validator\Constraints as Assert;

#[ORM\Entity]
class Product
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    public ?int $id = null;

    #[ORM\Column, Assert\NotBlank, Assert\Length(max: 20)]
    public string $name;

    #[ORM\Column]
    public float $price;

    public function __construct(string $name, float $price)
    {
        [$this->name, $this->price] = [$name, $price];
    }
}
