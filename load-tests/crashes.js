// kill -9 during uploads and deletes, then checks that nothing is lost and nothing is left. [ROUNDS]
import { randomInt } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { request, upload } from './lib/http.js';
import { noiseJpeg, sha256, unique } from './lib/images.js';
import { main, startTintype, tempFolder, until } from './lib/processes.js';

const ROUNDS = Math.min(Number(process.argv[2] ?? 50), 1000);
const CLIENTS = 6;
const dataDir = tempFolder();
const env = {
  TINTYPE_DATA_DIR: dataDir,
  TINTYPE_SWEEP_INTERVAL: '1s',
  JAVA_OPTS: '-XX:TieredStopAtLevel=1',
};
const kept = new Map();
const deleted = new Set();
const faults = [];
let acknowledged = 0;

const files = (folder) =>
  readdirSync(join(dataDir, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name));

/** Works until the service dies. Half of the uploads share their bytes, so they race deletions. */
async function client(service, photo, repeated) {
  for (;;) {
    if (kept.size > 3 && randomInt(100) < (kept.size > 40 ? 55 : 35)) {
      // Once a deletion has been sent, the image may be there or not.
      const id = [...kept.keys()][randomInt(kept.size)];
      kept.delete(id);
      const { status } = await request(`${service.url}/v1/images/${id}`, { method: 'DELETE' });
      if (status === 204) deleted.add(id);
      else if (status === 404) faults.push(`${id} was gone before its deletion`);
    } else {
      const bytes = randomInt(2) ? unique(photo) : repeated[randomInt(repeated.length)];
      kept.set((await upload(service, bytes)).id, sha256(bytes));
      acknowledged++;
    }
  }
}

async function records(service) {
  const all = new Map();
  for (let cursor = ''; cursor !== null; ) {
    const page = JSON.parse((await request(`${service.url}/v1/images?limit=500&cursor=${cursor}`)).body);
    page.images.forEach((image) => all.set(image.id, image.sha256));
    cursor = page.next_cursor;
  }
  return all;
}

async function check(service) {
  const found = await records(service);
  for (const [id, hash] of kept) if (found.get(id) !== hash) faults.push(`${id} is lost`);
  for (const [id, hash] of found) {
    if (deleted.has(id)) faults.push(`${id} came back`);
    const { body } = await request(`${service.url}/v1/images/${id}/original`);
    if (sha256(body) !== hash) faults.push(`${id} lacks its blob`);
  }
  return new Set(found.values());
}

function leftovers(hashes) {
  try {
    return [
      ...files('tmp'),
      ...files('blobs').filter((file) => !hashes.has(basename(file))),
      ...files('copies').filter((file) => !hashes.has(basename(join(file, '..')))),
    ];
  } catch (error) {
    // The sweeper removed a folder while it was being read.
    if (error.code === 'ENOENT') return leftovers(hashes);
    throw error;
  }
}

await main(async () => {
  const photo = await noiseJpeg(500, 400);
  const repeated = Array.from({ length: 20 }, () => unique(photo));
  const everLeft = new Set();
  let service = await startTintype(env);
  for (let round = 1; round <= ROUNDS; round++) {
    const before = acknowledged;
    const clients = Promise.allSettled(Array.from({ length: CLIENTS }, () => client(service, photo, repeated)));
    await until('the first uploads', () => acknowledged > before + 5);
    await sleep(randomInt(400));
    const database = parseInt(readFileSync(join(dataDir, 'postgres/cluster/postmaster.pid'), 'utf8'));
    if (round % 5 === 0) process.kill(database, 'SIGKILL');
    await service.stop('SIGKILL');
    await clients;
    service = await startTintype(env);
    leftovers(await check(service)).forEach((file) => everLeft.add(file));
  }

  const hashes = await check(service);
  await until('the sweeper', () => leftovers(hashes).length === 0, 60).catch(() =>
    faults.push(...leftovers(hashes).map((file) => `${file} is an orphan`)),
  );
  await check(service);
  const blobs = [...everLeft].filter((file) => /blobs\/..\//.test(file)).length;
  console.log(`${ROUNDS} kills, ${acknowledged} acknowledged uploads, ${deleted.size} acknowledged deletions`);
  console.log(`${everLeft.size} files were left by the kills, ${blobs} of them blobs; ${leftovers(hashes).length} remain`);
  console.log(`${faults.length} faults`, ...faults.slice(0, 20));
  return faults.length === 0;
});
