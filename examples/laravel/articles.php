<?php

namespace Example;

use Illuminate\Database\Eloquent\Builder;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Support\Facades\Schema;

class Article extends Model
{
    public const RULES = ['name' => 'required|string|max:20', 'price' => 'nullable|numeric'];
    public const MESSAGES = ['max' => 'At most :max characters.'];

    public $timestamps = false;
    protected $fillable = ['name', 'price'];

    public static function seed(): void
    {
        if (Schema::hasTable('articles')) {
            return;
        }
        Schema::create('articles', function ($table) {
            $table->id();
            $table->string('name');
            $table->decimal('price')->nullable();
        });
        $row = fn (int $n) => ['name' => sprintf('Article %03d', $n), 'price' => $n * 7 % 137];
        self::insert(array_map($row, range(1, 137)));
    }
}

/** Stands in for Spatie's QueryBuilder, which Debian lacks: a partial filter, a dynamic operator filter, and sorts. */
function queryBuilderStandIn(Builder $query, array $partial, array $compared): Builder
{
    foreach (request('filter', []) as $field => $text) {
        abort_unless(in_array($field, [...$partial, ...$compared]), 400, "The filter $field is not allowed.");
        $query->where(function (Builder $any) use ($field, $text, $partial) {
            foreach (explode(',', $text) as $value) {
                preg_match('/^(<>|[<>]=?|)(.*)/', $value, $parts);
                in_array($field, $partial)
                    ? $any->orWhere($field, 'like', "%$value%")
                    : $any->where($field, $parts[1] ?: '=', $parts[2]);
            }
        });
    }
    foreach (array_filter(explode(',', request('sort', ''))) as $sort) {
        abort_unless(in_array(ltrim($sort, '-'), [...$partial, ...$compared]), 400, "The sort $sort is not allowed.");
        $query->orderBy(ltrim($sort, '-'), $sort[0] === '-' ? 'desc' : 'asc');
    }
    return $query;
}
