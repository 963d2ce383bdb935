import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import cookieParser from 'cookie-parser';
import { doubleCsrf } from 'csrf-csrf';
import express from 'express';
import multer from 'multer';
import { crudHandler, memoryStore, nodeHandler } from 'mv-controls/server';
import { z } from 'zod';
import { orders } from './orders.js';

const secret = randomUUID();
const { doubleCsrfProtection } = doubleCsrf({
  getSecret: () => secret,
  // An app with a login gives its session's id here.
  getSessionIdentifier: () => 'everybody',
  getCsrfTokenFromRequest: (request) => request.headers['x-csrf-token'] ?? request.body?._csrf,
  cookieName: 'csrf',
  cookieOptions: { secure: false },
});

const products = crudHandler({
  path: '/products',
  store: memoryStore([
    { id: 1, name: 'Tea', price: 2.5 },
    { id: 2, name: 'Jam', price: 4 },
  ]),
  schema: z.object({ name: z.string().min(1).max(20), price: z.number() }),
  authorize: () => true,
});

express()
  .set('view engine', 'ejs')
  .set('views', join(import.meta.dirname, 'views'))
  .use('/mv', express.static(join(import.meta.dirname, '../../dist')))
  .use(express.urlencoded({ extended: true }), multer({ limits: { fileSize: 1e7 } }).any())
  .use(cookieParser(), doubleCsrfProtection, (request, response, next) => {
    response.locals.csrf = request.csrfToken();
    next();
  })
  .get('/', (request, response) => response.render('index'))
  .use(nodeHandler(products))
  .use('/orders', orders)
  .listen(process.env.PORT ?? 3000, '127.0.0.1');
