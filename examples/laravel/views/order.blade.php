@extends('layout')
@section('content')
<form method="post" enctype="multipart/form-data">
  @csrf
  <mv-grid name="lines" mode="batch" type-field="kind" post="{{ $post }}" row-buttons="delete" footer-buttons="add"
           @if ($post === 'all') row-dragging @endif>
    <table>
      <thead><tr><th>Name</th><th>Price</th><th>Due</th><th>Gift</th><th>Size</th><th>Tags</th><th>Photo</th><th>Parts</th></tr></thead>
      <tbody>@foreach ($lines as $index => $line) @include('line') @endforeach</tbody>
    </table>
    @foreach (['Item', 'Note'] as $kind)
      <template data-mv-row-type="{{ $kind }}">@include('line', ['index' => '__name__', 'line' => ['kind' => $kind]])</template>
    @endforeach
  </mv-grid>
  @foreach (old('lines_deleted', []) as $id)
    <input type="hidden" name="lines_deleted[]" value="{{ $id }}">
  @endforeach
  <button>Save</button>
</form>
@endsection
