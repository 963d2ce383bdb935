<?php

namespace Example;

use Doctrine\Common\Collections\ArrayCollection;
use Doctrine\Common\Collections\Collection;
use Doctrine\ORM\Mapping as ORM;
use Symfony\Component\HttpFoundation\File\UploadedFile;
use Symfony\Component\Validator\Constraints as Assert;

#[ORM\Entity]
class Item extends Line
{
    #[ORM\Column, Assert\NotBlank, Assert\NotEqualTo('Caviar', message: 'Not in stock.')]
    public ?string $name = null;

    #[ORM\Column(type: 'decimal', precision: 9, scale: 2)]
    public ?string $price = null;

    #[ORM\Column(type: 'date')]
    public ?\DateTimeInterface $due = null;

    #[ORM\Column]
    public bool $gift = false;

    #[ORM\Column]
    public ?string $size = null;

    #[ORM\Column]
    public array $tags = [];

    #[ORM\Column]
    public ?string $photo = null;

    #[ORM\OneToMany('item', Part::class, ['persist'], orphanRemoval: true, indexBy: 'id')]
    private Collection $parts;

    public function __construct()
    {
        $this->parts = new ArrayCollection();
    }

    public function getUpload(): ?UploadedFile
    {
        return null;
    }

    public function setUpload(?UploadedFile $file): void
    {
        $this->photo = $file?->getClientOriginalName() ?? $this->photo;
    }

    public function getParts(): Collection
    {
        return $this->parts;
    }

    public function addPart(Part $part): void
    {
        $part->item = $this;
        $this->parts->add($part);
    }

    public function removePart(Part $part): void
    {
        $this->parts->removeElement($part);
    }

    public function jsonSerialize(): array
    {
        return [
            ...parent::jsonSerialize(),
            'name' => $this->name,
            'price' => $this->price,
            'due' => $this->due?->format('Y-m-d'),
            'gift' => $this->gift,
            'size' => $this->size,
            'tags' => $this->tags,
            'photo' => $this->photo,
            'parts' => array_map(fn (Part $part) => ['name' => $part->name], $this->parts->getValues()),
        ];
    }
}
