// What the soak's clients do. Each step picks a replica at random, and checks what it gets.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import sharp from 'sharp';
import { request, upload } from '../lib/http.js';
import { sha256, unique } from '../lib/images.js';

const KEPT = 60;
/** The oldest images may be on their way out, so they are not asked for. */
const LEAVING = 10;
const TUS = { 'Tus-Resumable': '1.0.0' };
const pick = (list) => list[randomInt(list.length)];

/** Serves /N for any number, each another file, with a lifetime short enough to be checked again. */
export async function startOrigin(files) {
  const server = createServer(({ url, headers }, response) => {
    const tags = { ETag: `"${url}"`, 'Cache-Control': 'max-age=20' };
    if (headers['if-none-match'] === tags.ETag) return response.writeHead(304, tags).end();
    response.writeHead(200, tags).end(Buffer.concat([files[url.slice(1) % files.length], Buffer.from(url)]));
  }).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

export function traffic(replicas, files) {
  const stored = [];
  const counts = {};
  const faults = {};
  const count = (table, name) => (table[name] = (table[name] ?? 0) + 1);
  let newestRemote = 0;

  async function ask(path, status, options, replica = pick(replicas)) {
    const response = await request(replica.url + path, options);
    if (response.status !== status) throw new Error(`${response.status} ${response.body.subarray(0, 200)}`);
    return response;
  }

  async function render(path, options) {
    const width = randomInt(10, randomInt(10) ? 70 : 130) * 10;
    const format = pick(['jpeg', 'jpeg', 'jpeg', 'jpeg', 'jpeg', 'webp', 'webp', 'png']);
    const { body } = await ask(`${path}?w=${width}&q=${pick([70, 80])}&format=${format}`, 200, options);
    const made = await sharp(body).metadata();
    if (made.width !== width || made.format !== format) throw new Error('another image than was asked for');
  }

  async function checkOriginal({ id, hash }, replica) {
    const { body } = await ask(`/v1/images/${id}/original`, 200, {}, replica);
    if (sha256(body) !== hash) throw new Error('an original came back changed');
  }

  async function keep(id, file) {
    stored.push({ id, hash: sha256(file) });
    if (stored.length <= KEPT) return;
    const oldest = stored.shift();
    await checkOriginal(oldest);
    await ask(`/v1/images/${oldest.id}`, 204, { method: 'DELETE' });
    await ask(`/v1/images/${oldest.id}`, 404);
  }

  const steps = {
    async upload(file = unique(pick(files))) {
      await keep((await upload(pick(replicas), file)).id, file);
    },
    async resumable() {
      const file = unique(pick(files));
      const created = await ask('/v1/uploads', 201, { method: 'POST', headers: { ...TUS, 'Upload-Length': file.length } });
      const path = new URL(created.headers.location, replicas[0].url).pathname;
      const send = (from, to) => {
        const headers = { ...TUS, 'Upload-Offset': from, 'Content-Type': 'application/offset+octet-stream' };
        return ask(path, 204, { method: 'PATCH', headers, body: file.subarray(from, to) });
      };
      await send(0, file.length >> 1);
      await keep((await send(file.length >> 1)).headers['tintype-image-id'], file);
    },
    transform: () => render('/v1/transform', { method: 'POST', body: pick(files) }),
    avatar: () => ask(`/v1/avatar?text=${randomInt(1000)}&size=${randomInt(32, 256)}&shape=circle`, 200),
    newRemote: () => render(`/v1/sources/origin/${++newestRemote}`),
    knownRemote: () => render(`/v1/sources/origin/${Math.max(0, newestRemote - randomInt(30))}`),
    purge: () => ask(`/v1/sources/origin/${Math.max(0, newestRemote - randomInt(30))}`, 204, { method: 'DELETE' }),
    stored: () => render(`/v1/images/${pick(stored.slice(LEAVING - KEPT)).id}/render`),
  };
  const shares = { upload: 4, resumable: 1, transform: 3, avatar: 15, newRemote: 3, knownRemote: 20, purge: 1, stored: 53 };
  const deck = Object.entries(shares).flatMap(([name, share]) => Array(share).fill(name));
  const attempt = (name, step) =>
    step().then(
      () => count(counts, name),
      (error) => count(faults, `${name}: ${error.message}`),
    );

  return {
    stored,
    counts,
    faults,
    async fill() {
      for (const file of files) await steps.upload(file);
    },
    act(name = pick(deck)) {
      return attempt(name, steps[name]);
    },
    async checkAll() {
      for (const image of stored) {
        for (const replica of replicas) await attempt('final check', () => checkOriginal(image, replica));
      }
    },
  };
}
