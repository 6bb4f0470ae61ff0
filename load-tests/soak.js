// Two replicas with the settings of 1 GB containers, under mixed traffic. PHOTO_FOLDER [MINUTES] [s3|postgres]
// packages: postgresql-client
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { metric } from './lib/http.js';
import { jpegsIn } from './lib/images.js';
import { startPostgres } from './lib/postgres.js';
import { ONE_GIGABYTE, freePort, main, startTintype, tempFolder } from './lib/processes.js';
import { startS3 } from './lib/s3.js';
import { median } from './lib/stats.js';
import { startOrigin, traffic } from './scenarios/soak-traffic.js';

const MINUTES = Math.min(Number(process.argv[3] ?? 20), 24 * 60);
const STORAGE = process.argv[4] ?? 's3';
const CLIENTS = 4;
/** Small enough that every tier fills and evicts. */
const TIER_MEGABYTES = 150;
const SWEEP_SECONDS = 5;

async function startCollector() {
  const server = createServer((spans, response) => spans.resume().on('end', () => response.end())).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Says how the replica's memory and files went, and whether they stayed flat. */
function judge(replica, samples) {
  /** The median over the twentieth of the run that ends at this share of it. */
  const at = (share, field) =>
    median(samples.slice(samples.length * (share - 0.05), samples.length * share).map((sample) => sample[field]));
  const peak = replica.megabytes('VmHWM');
  const growth = at(1, 'megabytes') / at(0.5, 'megabytes') - 1;
  const disk = parseInt(execFileSync('du', ['-sm', replica.dataDir]));
  console.log(`peak resident memory ${peak.toFixed(0)} MB; growth in the second half ${(100 * growth).toFixed(1)}%; ${disk} MB on disk`);
  for (const field of ['megabytes', 'descriptors', 'temporary']) {
    console.log(`  ${field} at each quarter: ${[0.25, 0.5, 0.75, 1].map((share) => at(share, field).toFixed(0)).join(', ')}`);
  }
  // Each client may have a file or two open when a sample is taken.
  const steady = (field) => at(1, field) <= at(0.5, field) + CLIENTS;
  return peak < 1024 && growth < 0.05 && steady('descriptors') && steady('temporary') && disk <= 1.1 * TIER_MEGABYTES;
}

await main(async () => {
  const photos = jpegsIn(process.argv[2]);
  const small = sharp(photos[0]).resize(1400).ensureAlpha(0.8);
  const files = [...photos, await small.clone().png().toBuffer(), await small.clone().webp().toBuffer()];
  const postgres = await startPostgres();
  const s3 = STORAGE === 's3' && (await startS3({ port: await freePort(), folder: tempFolder() }));
  const env = {
    ...ONE_GIGABYTE,
    ...(s3 ? s3.env : { TINTYPE_STORAGE: STORAGE }),
    TINTYPE_DATABASE_URL: postgres.url,
    TINTYPE_SOURCE_ORIGIN: await startOrigin(files),
    TINTYPE_COPY_CACHE_SIZE: `${TIER_MEGABYTES}M`,
    TINTYPE_DERIVED_SIZE: `${TIER_MEGABYTES}M`,
    TINTYPE_SWEEP_INTERVAL: SWEEP_SECONDS,
    OTEL_EXPORTER_OTLP_ENDPOINT: await startCollector(),
  };
  const replicas = [await startTintype(env), await startTintype(env)];
  const clients = traffic(replicas, files);
  await clients.fill();

  const end = Date.now() + MINUTES * 60_000;
  const client = async () => {
    while (Date.now() < end) await clients.act().then(() => sleep(100));
  };
  const watch = async (replica) => {
    const samples = [];
    for (; Date.now() < end; await sleep(2000)) {
      samples.push({
        megabytes: replica.megabytes('VmRSS'),
        descriptors: readdirSync(`/proc/${replica.pid}/fd`).length,
        temporary: readdirSync(join(replica.dataDir, 'tmp')).length,
      });
    }
    return samples;
  };
  const samples = await Promise.all([...replicas.map(watch), ...Array.from({ length: CLIENTS }, client)]);
  await sleep(3 * SWEEP_SECONDS * 1000);
  await clients.checkAll();

  const blobs = s3
    ? readdirSync(s3.blobs, { recursive: true }).filter((name) => /^\w\w\/\w{64}/.test(name)).map((name) => basename(name))
    : postgres.sql('select sha256 from blobs').split('\n').filter(Boolean);
  const left = blobs.filter((hash) => !clients.stored.some((image) => image.hash === hash)).length;
  const shared = postgres.sql('select coalesce(sum(size), 0) from derived') / 2 ** 20;
  const sharedHits = await Promise.all(replicas.map((replica) => metric(replica, 'tintype_tier_hits_total', 'tier="shared"')));
  console.log(`${MINUTES} minutes on ${STORAGE}. Done:`, clients.counts, 'Faults:', clients.faults);
  console.log(`${blobs.length} originals for ${clients.stored.length} images, ${left} left over`);
  console.log(`shared tier: ${shared.toFixed(0)} MB of ${TIER_MEGABYTES}, hit ${sharedHits.join(' and ')} times`);
  const flat = replicas.map((replica, i) => judge(replica, samples[i])).every(Boolean);
  const bounded = shared <= TIER_MEGABYTES * (1 + replicas.length / 10);
  return flat && bounded && left === 0 && sharedHits.every((hits) => hits > 0) && Object.keys(clients.faults).length === 0;
});
