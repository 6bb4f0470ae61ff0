// Throughput of new sizes against sharp. Takes a folder of camera JPEGs.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { drive, request, upload } from './lib/http.js';
import { main, root, start, startTintype } from './lib/processes.js';
import { median, shuffled, spread } from './lib/stats.js';

const ROUNDS = 5;
const SIZES_A_ROUND = 25;
const CONNECTIONS = 8;
const TARGET = 2.5;

/** Valid images a second. They are decoded after the clock has stopped. */
async function rate(jobs, urlOf) {
  const { results, seconds } = await drive(jobs, CONNECTIONS, (job) => request(urlOf(job)));
  let valid = 0;
  for (const [index, { status, headers, body }] of results.entries()) {
    if (status !== 200 || headers['cache-status']?.includes('hit')) continue;
    const { info } = await sharp(body).raw().toBuffer({ resolveWithObject: true });
    if (info.width === jobs[index].width) valid++;
  }
  return valid / seconds;
}

await main(async () => {
  const folder = process.argv[2];
  if (!folder) throw new Error('usage: load-tests/run speed PHOTO_FOLDER');
  const tintype = await startTintype();
  const peer = start('node', [join(root, 'load-tests/peers/sharp-server.js'), folder]);
  const [, peerUrl] = await peer.printed(/at (\S+)\n/);

  const photos = [];
  const uploadMs = [];
  for (const name of readdirSync(folder).filter((file) => /\.jpe?g$/i.test(file))) {
    const bytes = readFileSync(join(folder, name));
    photos.push({ name, id: (await upload(tintype, bytes)).id });
    const begun = performance.now();
    await upload(tintype, Buffer.concat([bytes, Buffer.from('another file')]));
    uploadMs.push(performance.now() - begun);
  }

  const widths = shuffled(Array.from({ length: 401 }, (_, index) => 200 + index));
  const rates = { tintype: [], sharp: [] };
  for (let round = 0; round <= ROUNDS; round++) {
    const jobs = widths
      .splice(0, SIZES_A_ROUND)
      .flatMap((width) => photos.map((photo) => ({ ...photo, width })));
    const ours = await rate(
      jobs,
      ({ id, width }) => `${tintype.url}/v1/images/${id}/render?w=${width}&format=jpeg&q=80`,
    );
    const theirs = await rate(jobs, ({ name, width }) => `${peerUrl}/${name}?w=${width}`);
    // The first round warms both up.
    if (round > 0) {
      rates.tintype.push(ours);
      rates.sharp.push(theirs);
    }
  }

  const ratio = median(rates.tintype) / median(rates.sharp);
  console.log(`Tintype: ${spread(rates.tintype)} images/s`);
  console.log(`sharp ${sharp.versions.sharp}: ${spread(rates.sharp)} images/s`);
  console.log(`ratio: ${ratio.toFixed(2)} (target ${TARGET})`);
  console.log(`an upload, which pays for the copies: ${spread(uploadMs, 0)} ms`);
  return ratio >= TARGET;
});
