// kill -9 during uploads and deletes, then checks that no image or event is lost, no quota is passed and nothing is left. [ROUNDS] [file|postgres|s3]
// packages: postgresql-client
import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join, resolve } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from './lib/http.js';
import { noiseJpeg, sha256, unique } from './lib/images.js';
import { freePort, main, startTintype, tempFolder, until } from './lib/processes.js';
import { startS3 } from './lib/s3.js';

const ROUNDS = Math.min(Number(process.argv[2] ?? 50), 1000);
const STORAGE = process.argv[3] ?? 'file';
const CLIENTS = 6;
// Low enough that the clients keep running into it.
const QUOTA = { max_images: 10, max_bytes: 3_000_000 };
const dataDir = tempFolder();
const env = {
  TINTYPE_DATA_DIR: dataDir,
  TINTYPE_SWEEP_INTERVAL: '1s',
  JAVA_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
};
const kept = new Map();
const deleted = new Set();
const faults = [];
const delivered = new Set();
let acknowledged = 0;
let refused = 0;

const files = (folder) =>
  readdirSync(resolve(dataDir, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name));

const postmaster = () => readFileSync(join(dataDir, 'postgres/cluster/postmaster.pid'), 'utf8').split('\n');

function sql(statement) {
  const password = readFileSync(join(dataDir, 'postgres/password'), 'utf8');
  const url = `postgresql://tintype:${password}@127.0.0.1:${postmaster()[3]}/postgres?sslmode=disable`;
  return execFileSync('psql', ['-qAtc', statement, url], { encoding: 'utf8' }).split('\n').filter(Boolean);
}

/** Each prepares a storage, and gives a function that lists all that is in it, finished or not. */
const storages = {
  file: () => () => files('blobs'),
  postgres() {
    env.TINTYPE_STORAGE = 'postgres';
    return () =>
      sql(`select 'blobs/' || coalesce(sha256, 'unfinished-' || id) from blobs
           union all select 'blobs/derived/' || name from derived_objects`);
  },
  async s3() {
    const s3 = await startS3({ port: await freePort(), folder: tempFolder() });
    Object.assign(env, s3.env);
    return () => (existsSync(s3.blobs) ? files(s3.blobs) : []);
  },
};

async function ask(service, method, path, body) {
  const response = await request(service.url + path, { method, body: body && Buffer.from(JSON.stringify(body)) });
  if (response.status >= 300) throw new Error(`${path} gave ${response.status} ${response.body}`);
  return JSON.parse(response.body);
}

/** Notes the events that a webhook is sent, and resolves to its URL. */
async function startReceiver() {
  const receiver = createServer((incoming, response) =>
    json(incoming).then(
      (event) => (delivered.add(event.id), response.writeHead(204).end()),
      () => response.destroy(),
    ),
  );
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${receiver.address().port}/`;
}

/** Works until the service dies. Half of the uploads share their bytes, so they race deletions. */
async function client(service, photo, repeated) {
  for (;;) {
    if (kept.size > 0 && randomInt(100) < 35) {
      // Once a deletion has been sent, the image may be there or not.
      const id = [...kept.keys()][randomInt(kept.size)];
      kept.delete(id);
      const { status } = await request(`${service.url}/v1/images/${id}`, { method: 'DELETE' });
      if (status === 204) deleted.add(id);
      else if (status === 404) faults.push(`${id} was gone before its deletion`);
    } else {
      const bytes = randomInt(2) ? unique(photo) : repeated[randomInt(repeated.length)];
      const { status, body } = await request(`${service.url}/v1/images`, { method: 'POST', body: bytes });
      const answer = JSON.parse(body);
      if (status === 201) {
        kept.set(answer.id, sha256(bytes));
        acknowledged++;
      } else if (answer.code === 'quota_exceeded') refused++;
      else throw new Error(`upload gave ${status} ${body}`);
    }
  }
}

async function records(service) {
  const all = new Map();
  for (let cursor = ''; cursor !== null; ) {
    const page = JSON.parse((await request(`${service.url}/v1/images?limit=500&cursor=${cursor}`)).body);
    page.images.forEach((image) => all.set(image.id, image));
    cursor = page.next_cursor;
  }
  return all;
}

async function events(service) {
  const all = [];
  for (let after = 0; ; ) {
    const page = await ask(service, 'GET', `/v1/events?limit=500&after=${after}`);
    if (page.events.length === 0) return all;
    all.push(...page.events);
    after = page.next;
  }
}

/** Events are in the order of commits, so replaying them gives every state that the space has been in. */
async function checkEventsAndUsage(service, found) {
  const bytes = (images) => [...images.values()].reduce((sum, image) => sum + image.size, 0);
  const histories = new Map([...found.keys(), ...deleted].map((id) => [id, []]));
  const held = new Map();
  for (const { id, type, data } of await events(service)) {
    histories.set(data.id, [...(histories.get(data.id) ?? []), type]);
    if (type === 'image.deleted') held.delete(data.id);
    else held.set(data.id, data);
    if (held.size > QUOTA.max_images || bytes(held) > QUOTA.max_bytes) faults.push(`event ${id} passed the quota`);
  }
  for (const [id, types] of histories) {
    const expected = found.has(id) ? 'image.created' : 'image.created,image.deleted';
    if (types.join() !== expected) faults.push(`${id} has the events [${types}], not [${expected}]`);
  }
  const { usage } = await ask(service, 'GET', '/v1/spaces/default');
  if (usage.images !== found.size || usage.bytes !== bytes(found)) {
    faults.push(`the usage is ${JSON.stringify(usage)}, with ${found.size} records of ${bytes(found)} bytes`);
  }
}

async function check(service) {
  const found = await records(service);
  await checkEventsAndUsage(service, found);
  for (const [id, hash] of kept) if (found.get(id)?.sha256 !== hash) faults.push(`${id} is lost`);
  const read = new Set();
  for (const [id, { sha256: hash }] of found) {
    if (deleted.has(id)) faults.push(`${id} came back`);
    // An image whose upload or deletion went unanswered is there, so from now on it must stay.
    else kept.set(id, hash);
    // Records with one hash share one blob.
    if (read.has(hash)) continue;
    read.add(hash);
    const { body } = await request(`${service.url}/v1/images/${id}/original`);
    if (sha256(body) !== hash) faults.push(`${id} lacks its blob`);
  }
  return read;
}

function leftovers(blobs, hashes) {
  try {
    return [
      ...files('tmp'),
      // A spare object in S3 is named by the hash, a dot and an id, and a shared copy lies below the hash.
      ...blobs()
        .filter((file) => !hashes.has(basename(file.includes('/derived/') ? join(file, '..') : file).split('.')[0]))
        .map((file) => `blob ${file}`),
      ...files('copies').filter((file) => !hashes.has(basename(join(file, '..')))),
    ];
  } catch (error) {
    // The sweeper removed a folder while it was being read.
    if (error.code === 'ENOENT') return leftovers(blobs, hashes);
    throw error;
  }
}

await main(async () => {
  if (!Object.hasOwn(storages, STORAGE)) throw new Error('the storage must be file, postgres or s3');
  const blobs = await storages[STORAGE]();
  const photo = await noiseJpeg(500, 400);
  // Padding makes a few span several of PostgreSQL's chunks, at no cost in decoding.
  const padded = Buffer.concat([photo, Buffer.alloc(1 << 20)]);
  const repeated = Array.from({ length: 20 }, (_, i) => unique(i < 3 ? padded : photo));
  const everLeft = new Set();
  let service = await startTintype(env);
  await ask(service, 'PUT', '/v1/spaces/default', QUOTA);
  await ask(service, 'POST', '/v1/webhooks', { url: await startReceiver() });
  for (let round = 1; round <= ROUNDS; round++) {
    const before = acknowledged;
    const clients = Promise.allSettled(Array.from({ length: CLIENTS }, () => client(service, photo, repeated)));
    await until('the first uploads', () => acknowledged > before + 5);
    await sleep(randomInt(400));
    const database = parseInt(postmaster()[0]);
    if (round % 5 === 0) process.kill(database, 'SIGKILL');
    await service.stop('SIGKILL');
    await clients;
    service = await startTintype(env);
    leftovers(blobs, await check(service)).forEach((file) => everLeft.add(file));
  }

  const hashes = await check(service);
  const swept = async () => leftovers(blobs, hashes).length === 0 || sleep(500, false);
  await until('the sweeper', swept, 60).catch(() =>
    faults.push(...leftovers(blobs, hashes).map((file) => `${file} is an orphan`)),
  );
  await check(service);
  const written = await events(service);
  const undelivered = () => written.filter(({ id }) => !delivered.has(id));
  await until('the webhook', () => undelivered().length === 0, 60).catch(() =>
    faults.push(...undelivered().map(({ id }) => `event ${id} was never delivered`)),
  );
  const inStorage = [...everLeft].filter((file) => file.startsWith('blob ')).length;
  console.log(`${STORAGE}: ${ROUNDS} kills, ${acknowledged} acknowledged uploads, ${deleted.size} acknowledged deletions`);
  console.log(`${everLeft.size} files were left by the kills, ${inStorage} of them in storage; ${leftovers(blobs, hashes).length} remain`);
  console.log(`${written.length} events, ${delivered.size} delivered; the quota refused ${refused} uploads`);
  console.log(`${faults.length} faults`, ...faults.slice(0, 20));
  return faults.length === 0;
});
