import 'mv-controls/define';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { columns, firstLines, firstTags, moved, newTag, sizes } from './data.js';

function Order() {
  const [price, setPrice] = useState('2.5');
  const [due, setDue] = useState('2026-03-29');
  const [size, setSize] = useState('s');
  const [lines, setLines] = useState(firstLines);
  const [tags, setTags] = useState(firstTags);
  const instead = (change) => (event) => {
    event.preventDefault();
    setTags(change(event));
  };
  const load = () => {
    setPrice('1234.5');
    setDue('2027-01-02');
    setSize('s');
    setLines([{ id: 9, name: 'Rye', price: 1 }]);
  };

  return (
    <form>
      <mv-text-box
        name="price"
        type="decimal"
        decimals="2"
        required
        value={price}
        onmv-change={({ target }) => setPrice(target.value)}
      />
      <mv-date-input name="due" value={due} onmv-change={({ target }) => setDue(target.value)} />
      <mv-select name="size" items={sizes} value={size} onmv-change={({ target }) => setSize(target.value)} />
      <mv-grid
        name="lines"
        mode="batch"
        max="3"
        row-buttons="delete"
        footer-buttons="add undo"
        columns={columns}
        rows={lines}
        onmv-change={({ currentTarget }) => setLines(currentTarget.rows)}
      />
      <mv-sortable-list
        name="tags"
        onmv-before-row-move={instead((event) => moved(tags, event))}
        onmv-before-row-delete={instead(({ index }) => tags.toSpliced(index, 1))}
      >
        <ul>
          {tags.map((tag, index) => (
            <li key={tag.key}>
              <button data-mv-handle>⠿</button>
              <input type="hidden" name={`tags[${index}].id`} value={tag.id} />
              <input
                name={`tags[${index}].text`}
                value={tag.text}
                onChange={({ target }) => setTags(tags.with(index, { ...tag, text: target.value }))}
              />
              <button type="button" data-mv-action="delete">
                Delete
              </button>
            </li>
          ))}
        </ul>
      </mv-sortable-list>
      <button type="button" id="add-tag" onClick={() => setTags([...tags, newTag()])}>
        Add a tag
      </button>
      <button type="button" id="load" onClick={load}>
        Load
      </button>
      <pre>{JSON.stringify({ price, due, size, lines, tags })}</pre>
    </form>
  );
}

function App() {
  const [isShown, setShown] = useState(true);
  return (
    <StrictMode>
      <button id="toggle" onClick={() => setShown(!isShown)}>
        Toggle
      </button>
      {isShown && <Order />}
    </StrictMode>
  );
}

createRoot(document.querySelector('main')).render(<App />);
