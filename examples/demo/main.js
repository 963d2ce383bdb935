import { fileURLToPath } from 'node:url';
import { createApp } from './app.js';
import { openDatabase } from './database.js';

const file = process.env.DEMO_DATABASE ?? fileURLToPath(new URL('data/northwind.sqlite', import.meta.url));
const port = Number(process.env.PORT ?? 3000);

const server = createApp(openDatabase(file));
server.on('error', (error) => {
  console.error(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another one.` : error);
  process.exit(1);
});
// The demo has no login, so it answers on this machine only.
server.listen(port, '127.0.0.1', () =>
  console.log(`Northwind orders: http://127.0.0.1:${server.address().port}/`),
);
