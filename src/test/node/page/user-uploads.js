// Runs the code of docs/user-uploads.md: the first block as the backend, and the others in Chromium.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { openBrowser } from './browser.js';

const [guide, port, tintype, key, secret, picture] = process.argv.slice(2);
const [backend, ...frontend] = [...readFileSync(guide, 'utf8').matchAll(/```js\n(.*?)```/gs)].map((block) => block[1]);
const modules = join(import.meta.dirname, 'node_modules');
const origin = `http://127.0.0.1:${port}`;

// There, its imports are found.
const folder = mkdtempSync(join(modules, '.guide-'));
writeFileSync(join(folder, 'backend.mjs'), backend);
const { uploadRoutes } = await import(join(folder, 'backend.mjs'));
rmSync(folder, { recursive: true });

const saved = new Map();
const app = express();
let delivery;
app.use((request, response, next) => {
  if (request.headers.cookie === 'user=17') request.user = { id: 17 };
  if (request.headers['webhook-id']) delivery = request;
  next();
});
app.use(uploadRoutes({ tintype, key, secret, saveImage: (owner, id) => saved.set(id, owner) }));
app.get('/', (request, response) => response.cookie('user', '17').send(`<!doctype html>
  <link rel="icon" href="data:,">
  <script type="importmap">{"imports": {"tus-js-client": "/tus-module.js"}}</script>
  <script src="/tus.js"></script>
  <form><input type="file" name="file"></form>`));
app.get('/tus-module.js', (request, response) => response.type('js').send('export const { Upload } = tus;'));
app.get('/guide.js', (request, response) => response.type('js').send(frontend.join('\n')));
app.use(express.static(join(modules, 'tus-js-client/dist')));
const server = app.listen(port, '127.0.0.1');
await once(server, 'listening');

const { browser, page, faults, refusals } = await openBrowser(origin, tintype);
try {
  await page.goto('/');
  await page.setInputFiles('input', picture);
  const { ids, refusal } = await page.evaluate(async (service) => {
    const { uploadByTus, uploadFile, uploadForm } = await import('/guide.js');
    const [file] = document.querySelector('input').files;
    return {
      ids: [await uploadByTus(service, file), await uploadFile(service, file), await uploadForm(service, document.forms[0])],
      refusal: await uploadFile(service, new File(['Not a picture'], 'a.txt')).catch((error) => error.message),
    };
  }, tintype);
  assert.match(refusal, /The file is text\/plain/);
  assert.deepEqual(faults, []);
  assert.deepEqual(refusals, ['415 /v1/images']);

  for (const end = Date.now() + 60_000; saved.size < ids.length && Date.now() < end;) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.deepEqual(saved, new Map(ids.map((id) => [id, '17'])));

  const signed = Object.entries(delivery.headers).filter(([name]) => /^webhook-|^content-type$/.test(name));
  const body = delivery.body.toString();
  const repeat = (text) => fetch(`${origin}/tintype-events`, { method: 'POST', headers: signed, body: text });
  assert.equal((await repeat(body)).status, 204);
  assert.equal((await repeat(body.replace('"17"', '"18"'))).status, 400);
  assert.equal((await fetch(`${origin}/upload-ticket`, { method: 'POST' })).status, 401);
  console.log(ids.map((id) => `stored ${id}`).join('\n'));
} finally {
  await browser.close();
  server.close();
  server.closeAllConnections();
}
