<?php

namespace Example;

abstract class Line implements \JsonSerializable
{
    public static function from(array $values): Line
    {
        $values['id'] ??= random_int(1, 2 ** 50);
        return $values['kind'] === 'Item' ? new Item($values) : new Note($values['id'], $values['text'] ?? null);
    }

    public function jsonSerialize(): array
    {
        return ['kind' => class_basename($this), ...get_object_vars($this)];
    }
}

class Note extends Line
{
    public function __construct(public int $id, public ?string $text)
    {
    }
}

class Item extends Line
{
    public int $id;
    public string $name;
    public ?string $price = null;
    public ?string $due = null;
    public bool $gift = false;
    public ?string $size = null;
    public array $tags = [];
    public ?string $photo = null;
    public array $parts = [];

    public function __construct(array $values)
    {
        foreach (array_intersect_key($values, get_class_vars(self::class)) as $field => $value) {
            $this->$field = $value;
        }
        $this->photo = ($values['upload'] ?? null)?->getClientOriginalName() ?? $this->photo;
    }
}
