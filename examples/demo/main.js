import { fileURLToPath } from 'node:url';
import { createApp } from './app.js';
import { openDatabase } from './database/open.js';

const address = process.env.DATABASE_URL || fileURLToPath(new URL('data/demo.sqlite', import.meta.url));
const port = Number(process.env.PORT ?? 3000);

const server = await createApp(await openDatabase(address));
server.on('error', (error) => {
  console.error(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another one.` : error);
  process.exit(1);
});
// The demo has no login, so it answers on this machine only.
server.listen(port, '127.0.0.1', () =>
  console.log(`Northwind Traders: http://127.0.0.1:${server.address().port}/`),
);
