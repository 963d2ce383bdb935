import { Grid } from 'mv-controls/react';
import { createContext, StrictMode, useContext, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { manyRows } from './data.js';

const Theme = createContext();
window.mounted = 0;

function Counter({ text }) {
  const [count, setCount] = useState(0);
  useEffect(() => {
    window.mounted++;
    return () => void window.mounted--;
  }, []);
  return (
    <button className="counter" onClick={() => setCount(count + 1)}>
      {useContext(Theme)} {text} {count}
    </button>
  );
}

function App() {
  const [theme, setTheme] = useState('light');
  const [isShown, setShown] = useState(true);
  return (
    <Theme.Provider value={theme}>
      <button id="theme" onClick={() => setTheme(theme === 'dark' ? 'light' : 'dark')} />
      <button id="hide" onClick={() => setShown(false)} />
      {isShown && (
        <Grid
          mode="batch"
          style={{ height: 400 }}
          queries="sort"
          query={{ sort: [{ field: 'id', direction: 'asc' }] }}
          rows={manyRows}
          columns={[
            { field: 'name' },
            { field: 'id', readonly: true },
            { render: (row) => <Counter text={row.name} /> },
          ]}
          renderDetail={(row) => <Counter text={`${theme} details of ${row.id}`} />}
        />
      )}
    </Theme.Provider>
  );
}

createRoot(document.querySelector('main')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
