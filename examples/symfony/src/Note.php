<?php

namespace Example;

use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity]
class Note extends Line
{
    public function __construct(#[ORM\Column(type: 'text')] public ?string $text = null)
    {
    }

    public function jsonSerialize(): array
    {
        return [...parent::jsonSerialize(), 'text' => $this->text];
    }
}
