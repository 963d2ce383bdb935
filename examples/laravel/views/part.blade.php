<li>
  <input name="{{ $row }}[parts][{{ $at }}][name]" value="{{ $part['name'] ?? '' }}" aria-label="Part">
  <button type="button" data-mv-action="delete">Remove</button>
</li>
