// Takes PostgreSQL, S3 and disk space away for 20 s each, under load. [postgres|s3|disk]
import { rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { request, upload } from './lib/http.js';
import { noiseJpeg, unique } from './lib/images.js';
import { startPostgres } from './lib/postgres.js';
import { freePort, main, startTintype, tempFolder, until } from './lib/processes.js';
import { startS3 } from './lib/s3.js';
import { percentile } from './lib/stats.js';

const OUTAGE_MS = 20_000;
const QUICK_MS = 2500;
const DISK_MB = 48;

/** Each starts a service, and says how to break it, how to mend it, and what is then refused. */
const outages = {
  async postgres(postgres) {
    const service = await startTintype({ TINTYPE_DATABASE_URL: postgres.url });
    return { service, begin: postgres.stop, end: postgres.start, status: 503, refused: ['upload', 'list', 'original'] };
  },
  async s3(postgres) {
    const place = { port: await freePort(), folder: tempFolder() };
    let s3 = await startS3(place);
    const service = await startTintype({ TINTYPE_DATABASE_URL: postgres.url, ...s3.env });
    const end = async () => (s3 = await startS3(place));
    return { service, begin: () => s3.stop(), end, status: 503, refused: ['upload', 'original'] };
  },
  async disk(postgres) {
    // A small file system that only this service sees.
    const folder = tempFolder();
    const mount = `mount -t tmpfs -o size=${DISK_MB}m tmpfs "$TINTYPE_DATA_DIR" && exec "$@"`;
    const service = await startTintype({ TINTYPE_DATABASE_URL: postgres.url, TINTYPE_DATA_DIR: folder }, [
      ...['unshare', '--user', '--map-root-user', '--mount', 'sh', '-c', mount, 'sh'],
    ]);
    const filler = `/proc/${service.pid}/root${folder}/filler`;
    const fill = () => {
      try {
        writeFileSync(filler, Buffer.alloc(DISK_MB << 20), { flag: 'a' });
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
    };
    // Again, for the space that uploads under way gave back.
    const begin = async () => (fill(), await sleep(500), fill());
    return { service, begin, end: () => rmSync(filler), status: 507, refused: ['upload'] };
  },
};

async function survive(name, { service, begin, end, status, refused }) {
  const photo = await noiseJpeg(500, 400, { quality: 30 });
  const image = `${service.url}/v1/images/${(await upload(service, photo)).id}`;
  let count = 0;
  const kinds = {
    upload: () => request(`${service.url}/v1/images`, { method: 'POST', body: unique(photo) }),
    list: () => request(`${service.url}/v1/images?limit=1`),
    original: () => request(`${image}/original`),
    avatar: () => request(`${service.url}/v1/avatar?text=${count++}`),
    barcode: () => request(`${service.url}/v1/barcode/qr?data=${count++}`),
  };
  const answers = [];
  let running = true;
  const load = Object.entries(kinds).flatMap(([kind, ask]) =>
    [1, 2].map(async () => {
      for (; running; await sleep(50)) {
        const at = performance.now();
        const { status, ms } = await ask().catch(() => ({ status: 0, ms: 0 }));
        answers.push({ kind, at, status, ms });
      }
    }),
  );
  const worksSince = (time) => (kind) => answers.some((a) => a.kind === kind && a.at > time && a.status >= 200 && a.status < 300);

  await sleep(4000);
  await begin();
  const broken = performance.now();
  await sleep(OUTAGE_MS);
  const mending = performance.now();
  await end();
  const mended = performance.now();
  await until('recovery', () => Object.keys(kinds).every(worksSince(mended)), 30).finally(() => (running = false));
  const recovery = performance.now() - mended;
  await Promise.all(load);
  const ready = (await request(`${service.management}/readyz`)).status === 200;
  await service.stop();

  console.log(`${name}: recovered ${(recovery / 1000).toFixed(1)} s after it was back; ready: ${ready}`);
  const verdicts = Object.keys(kinds).map((kind) => {
    const during = answers.filter((a) => a.kind === kind && a.at > broken && a.at + a.ms < mending);
    const expected = refused.includes(kind) ? status : 200;
    const right = during.filter((answer) => answer.status === expected).length;
    const slow = percentile(during.map((answer) => answer.ms), 99);
    console.log(`  ${kind}: ${right} of ${during.length} got ${expected}, 99% within ${slow?.toFixed(0)} ms`);
    return during.length > 0 && right === during.length && slow < QUICK_MS;
  });
  return ready && verdicts.every(Boolean);
}

await main(async () => {
  const postgres = await startPostgres();
  const verdicts = [];
  for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(outages)) {
    verdicts.push(await survive(name, await outages[name](postgres)));
  }
  return verdicts.every(Boolean);
});
