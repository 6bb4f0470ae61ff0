// Mixed uploads and renderings with the settings of a 1 GB container. PHOTO_FOLDER [MINUTES]
import { randomInt } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { request, upload } from './lib/http.js';
import { jpegsIn, unique } from './lib/images.js';
import { ONE_GIGABYTE, main, startTintype } from './lib/processes.js';
import { median } from './lib/stats.js';

const MINUTES = Math.min(Number(process.argv[3] ?? 20), 24 * 60);
const CLIENTS = 4;
const KEPT = 60;
const pick = (list) => list[randomInt(list.length)];

await main(async () => {
  const photos = jpegsIn(process.argv[2]);
  const small = sharp(photos[0]).resize(1400).ensureAlpha(0.8);
  const files = [...photos, await small.clone().png().toBuffer(), await small.clone().webp().toBuffer()];
  const service = await startTintype(ONE_GIGABYTE);
  const ids = [];
  for (const file of files) ids.push((await upload(service, file)).id);

  const statuses = {};
  const ask = async (path, options) => {
    const { status } = await request(service.url + path, options);
    statuses[status] = (statuses[status] ?? 0) + 1;
  };
  const size = () => `w=${randomInt(100, randomInt(10) ? 700 : 1700)}&q=${randomInt(60, 90)}`;
  const format = () => pick(['jpeg', 'jpeg', 'jpeg', 'jpeg', 'webp', 'png']);
  let uploads = 0;
  async function act(dice) {
    if (dice < 5) {
      ids.push((await upload(service, unique(pick(files)))).id);
      uploads++;
      if (ids.length > KEPT) await ask(`/v1/images/${ids.shift()}`, { method: 'DELETE' });
    } else if (dice < 8) await ask(`/v1/transform?${size()}`, { method: 'POST', body: pick(photos) });
    else if (dice < 25) await ask(`/v1/avatar?text=${randomInt(1000)}&size=${randomInt(32, 256)}&shape=circle`);
    // The oldest images may be on their way out.
    else await ask(`/v1/images/${pick(ids.slice(-KEPT + 10))}/render?${size()}&format=${format()}`);
  }

  const end = Date.now() + MINUTES * 60_000;
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (Date.now() < end) await act(randomInt(100)).then(() => sleep(100));
  });
  const samples = [];
  const sampler = async () => {
    for (; Date.now() < end; await sleep(2000)) {
      samples.push({
        megabytes: service.megabytes('VmRSS'),
        descriptors: readdirSync(`/proc/${service.pid}/fd`).length,
        temporary: readdirSync(join(service.dataDir, 'tmp')).length,
      });
    }
  };
  await Promise.all([...clients, sampler()]);

  /** The median over the twentieth of the run that ends at this share of it. */
  const at = (share, field) =>
    median(samples.slice(samples.length * (share - 0.05), samples.length * share).map((sample) => sample[field]));
  const peak = service.megabytes('VmHWM');
  const growth = at(1, 'megabytes') / at(0.5, 'megabytes') - 1;
  console.log(`${MINUTES} minutes, ${uploads} uploads, and other requests by status:`, statuses);
  console.log(`peak resident memory ${peak.toFixed(0)} MB; growth in the second half ${(100 * growth).toFixed(1)}%`);
  for (const field of ['megabytes', 'descriptors', 'temporary']) {
    console.log(`${field} at each quarter: ${[0.25, 0.5, 0.75, 1].map((share) => at(share, field).toFixed(0)).join(', ')}`);
  }
  // Each client may have a file or two open when a sample is taken.
  const steady = (field) => at(1, field) <= at(0.5, field) + CLIENTS;
  const served = Object.keys(statuses).every((status) => status < 300);
  return served && peak < 1024 && growth < 0.05 && steady('descriptors') && steady('temporary');
});
