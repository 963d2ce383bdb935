<?php

namespace Example;

use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity, ORM\InheritanceType('SINGLE_TABLE'), ORM\DiscriminatorMap(self::KINDS)]
abstract class Line implements \JsonSerializable
{
    public const KINDS = ['Item' => Item::class, 'Note' => Note::class];

    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    public ?int $id = null;

    #[ORM\ManyToOne(inversedBy: 'lines')]
    public Order $order;

    #[ORM\Column]
    public int $position = 0;

    public function getKind(): string
    {
        return array_search(static::class, self::KINDS);
    }

    public function jsonSerialize(): array
    {
        return ['id' => $this->id, 'kind' => $this->getKind()];
    }
}
