<script>
  import { columns, firstLines, firstTags, moved, newTag, sizes } from './data.js';

  let isShown = $state(true);
  let price = $state('2.5');
  let due = $state('2026-03-29');
  let size = $state('s');
  let lines = $state(firstLines());
  let tags = $state(firstTags());

  const instead = (change) => (event) => {
    event.preventDefault();
    tags = change(event);
  };

  function load() {
    [price, due, size] = ['1234.5', '2027-01-02', 's'];
    lines = [{ id: 9, name: 'Rye', price: 1 }];
  }
</script>

<button id="toggle" onclick={() => (isShown = !isShown)}>Toggle</button>
{#if isShown}
  <form>
    <mv-text-box name="price" type="decimal" decimals="2" required value={price}
      onmv-change={({ target }) => (price = target.value)}></mv-text-box>
    <mv-date-input name="due" value={due} onmv-change={({ target }) => (due = target.value)}></mv-date-input>
    <mv-select name="size" items={sizes} value={size} onmv-change={({ target }) => (size = target.value)}></mv-select>
    <mv-grid name="lines" mode="batch" max="3" row-buttons="delete" footer-buttons="add undo" {columns} rows={lines}
      onmv-change={({ currentTarget }) => (lines = currentTarget.rows)}></mv-grid>
    <mv-sortable-list name="tags" onmv-before-row-move={instead((event) => moved(tags, event))}
      onmv-before-row-delete={instead(({ index }) => tags.toSpliced(index, 1))}>
      <ul>
        {#each tags as tag, index (tag.key)}
          <li>
            <button data-mv-handle>⠿</button>
            <input type="hidden" name="tags[{index}].id" value={tag.id} />
            <input name="tags[{index}].text" bind:value={tag.text} />
            <button type="button" data-mv-action="delete">Delete</button>
          </li>
        {/each}
      </ul>
    </mv-sortable-list>
    <button type="button" id="add-tag" onclick={() => tags.push(newTag())}>Add a tag</button>
    <button type="button" id="load" onclick={load}>Load</button>
    <pre>{JSON.stringify({ price, due, size, lines, tags })}</pre>
  </form>
{/if}
