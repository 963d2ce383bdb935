@php($row = "lines[$index]")
<tr @if ($errors->any()) data-mv-state="changed" @endif>
  <td @if ($line['kind'] === 'Note') colspan="8" @endif>
    <input type="hidden" name="{{ $row }}[id]" value="{{ $line['id'] ?? '' }}">
    <input type="hidden" name="{{ $row }}[kind]" value="{{ $line['kind'] }}">
    @if ($line['kind'] === 'Note')
      <textarea name="{{ $row }}[text]" aria-label="Note">{{ "\n" . ($line['text'] ?? '') }}</textarea>
    @else
      <input name="{{ $row }}[name]" value="{{ $line['name'] ?? '' }}" required>
      @error("lines.$index.name") {{ $message }} @enderror
    @endif
  </td>
  @if ($line['kind'] === 'Item')
    <td><mv-text-box type="decimal"><input name="{{ $row }}[price]" value="{{ $line['price'] ?? '' }}"></mv-text-box></td>
    <td><mv-date-input><input name="{{ $row }}[due]" value="{{ $line['due'] ?? '' }}"></mv-date-input></td>
    <td><input type="checkbox" name="{{ $row }}[gift]" value="1" @if ($line['gift'] ?? false) checked @endif></td>
    <td>
      @foreach (['small', 'large'] as $size)
        <label><input type="radio" name="{{ $row }}[size]" value="{{ $size }}" @if ($size === ($line['size'] ?? '')) checked @endif> {{ $size }}</label>
      @endforeach
    </td>
    <td>
      <select name="{{ $row }}[tags][]" multiple>
        @foreach (['red', 'green', 'blue'] as $tag)
          <option @if (in_array($tag, $line['tags'] ?? [])) selected @endif>{{ $tag }}</option>
        @endforeach
      </select>
    </td>
    <td>
      <input type="file" name="{{ $row }}[upload]">
      <input type="hidden" name="{{ $row }}[photo]" value="{{ $line['photo'] ?? '' }}">{{ $line['photo'] ?? '' }}
    </td>
    <td>
      <mv-sortable-list name="{{ $row }}[parts]">
        <ul>@foreach ($line['parts'] ?? [] as $at => $part) @include('part') @endforeach</ul>
        <template>@include('part', ['at' => '__name__', 'part' => []])</template>
        <button type="button" data-mv-action="add">Add a part</button>
      </mv-sortable-list>
    </td>
  @endif
</tr>
