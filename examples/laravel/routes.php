<?php

// For orders and products, the session stands in for a database.

use Example\Article;
use Example\Line;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Route;

use function Example\queryBuilderStandIn;

Route::pattern('id', '[0-9]+');
$stored = fn (string $id) => session("orders.$id") ?? abort(404);

Route::get('orders/new', function (Request $request) {
    $item = fn (string $name) => [
        'kind' => 'Item', 'name' => $name, 'price' => '2.50', 'due' => '2026-03-29', 'gift' => true,
        'size' => 'small', 'tags' => ['red'], 'parts' => [['name' => 'Tin'], ['name' => 'Label']],
    ];
    $notes = array_map(fn ($number) => ['kind' => 'Note', 'text' => "Note $number"], range(1, $request->notes ?? 1));
    $id = count(session('orders', [])) + 1;
    session()->put("orders.$id", collect([$item('Tea'), $item('Jam'), ...$notes])->map(Line::from(...)));
    return redirect("orders/$id");
});

Route::get('orders/{id}.json', $stored);

Route::get('orders/{id}', fn (string $id) => view('order', [
    // A rejected post is shown as it came: with post="changes" that is just its changed rows.
    'lines' => session()->hasOldInput() ? old('lines', []) : $stored($id)->jsonSerialize(),
    'post' => $stored($id)->count() > 50 ? 'changes' : 'all',
]));

Route::post('orders/{id}', function (Request $request, string $id) use ($stored) {
    // PHP drops the fields past max_input_vars without a word, and the count comes last.
    abort_if($request->has('lines_post') && !$request->has('lines_count'), 413);
    $posted = $request->validate([
        'lines.*.id' => 'nullable|integer',
        'lines.*.kind' => 'required|in:Item,Note',
        'lines.*.name' => 'required_if:lines.*.kind,Item|string|max:40|not_in:Caviar',
        'lines.*.price' => 'nullable|numeric',
        'lines.*.due' => 'nullable|date_format:Y-m-d',
        'lines.*.gift' => 'boolean',
        'lines.*.size' => 'in:small,large',
        'lines.*.tags' => 'array|in:red,green,blue',
        'lines.*.upload' => 'nullable|file',
        'lines.*.photo' => 'nullable|string',
        'lines.*.parts.*.name' => 'nullable|string',
        'lines.*.text' => 'nullable|string',
    ], ['not_in' => 'Not in stock.']);

    $lines = collect($posted['lines'] ?? [])->sortKeys()->map(Line::from(...))->keyBy('id');
    if ($request->lines_post === 'changes') {
        $lines = $stored($id)->keyBy('id')->except($request->lines_deleted ?? [])->replace($lines);
    }
    session()->put("orders.$id", $lines->values());
    return redirect("orders/$id");
});

$products = fn () => session('products', [
    1 => ['id' => 1, 'name' => 'Tea', 'price' => 2.5],
    2 => ['id' => 2, 'name' => 'Jam', 'price' => 4],
]);

Route::view('/', 'index');
Route::get('products', fn () => array_values($products()));
Route::put('products/{id}', function (Request $request, int $id) use ($products) {
    $values = $request->validate(
        ['name' => 'required|string|max:20', 'price' => 'required|numeric'],
        ['max' => 'At most :max characters.'],
    );
    $product = [...$products()[$id] ?? abort(404), ...$values];
    session()->put('products', array_replace($products(), [$id => $product]));
    return $product;
});

Route::get('catalog', function () {
    Article::seed();
    return view('catalog');
});
Route::get('articles', fn () => queryBuilderStandIn(Article::query(), ['name'], ['price'])->orderBy('id')->paginate());
Route::post('articles', function (Request $request) {
    return Article::create($request->validate(Article::RULES, Article::MESSAGES));
});
Route::get('articles/{id}', fn (int $id) => Article::findOrFail($id));
Route::put('articles/{id}', function (Request $request, int $id) {
    return tap(Article::findOrFail($id))->update($request->validate(Article::RULES, Article::MESSAGES));
});
Route::delete('articles/{id}', function (int $id) {
    Article::findOrFail($id)->delete();
    return response()->noContent();
});
