// Start-up time, a 120 MP photo against a 12 MP one, and a million records against ten thousand.
// packages: postgresql-client
import { randomInt } from 'node:crypto';
import sharp from 'sharp';
import { request, upload } from './lib/http.js';
import { noiseJpeg, unique } from './lib/images.js';
import { startPostgres } from './lib/postgres.js';
import { ONE_GIGABYTE, main, startTintype } from './lib/processes.js';
import { median, spread } from './lib/stats.js';

/** Milliseconds of each of so many runs. */
async function times(count, action) {
  const all = [];
  for (let i = 0; i < count; i++) {
    const begun = performance.now();
    await action(i);
    all.push(performance.now() - begun);
  }
  return all;
}

async function get(url, headers) {
  const { status } = await request(url, { headers });
  if (status !== 200) throw new Error(`${url} gave ${status}`);
}

async function startUp(env) {
  const all = [];
  for (let i = 0; i < 6; i++) {
    let service;
    all.push(...(await times(1, async () => get(`${(service = await startTintype(env)).management}/readyz`))));
    await service.stop();
  }
  // The first start also creates the tables.
  console.log(`start to ready: ${spread(all.slice(1), 0)} ms`);
  return median(all.slice(1)) < 2000;
}

async function largePhoto(env) {
  const service = await startTintype({ ...env, ...ONE_GIGABYTE });
  // Enlarged noise has the same detail in each pixel at both sizes, about that of a photo.
  const photo = async (width, height) =>
    sharp(await noiseJpeg(width / 8, height / 8)).resize(width, height).jpeg({ quality: 85, optimiseCoding: false }).toBuffer();
  const files = [await photo(4000, 3000), await photo(12648, 9488)];
  const ms = [[], []];
  for (let round = 0; round < 6; round++) {
    for (const [i, file] of files.entries()) {
      const store = async () => get(`${service.url}/v1/images/${(await upload(service, unique(file))).id}/render?w=400`);
      ms[i].push(...(await times(1, store)));
    }
  }
  const [small, large] = ms.map((all) => median(all.slice(1)));
  const peak = service.megabytes('VmHWM');
  await service.stop();
  console.log(
    `upload and one size: 12 MP ${small.toFixed(0)} ms, 120 MP ${large.toFixed(0)} ms, ` +
      `ratio ${(large / small).toFixed(1)}; peak resident memory ${peak.toFixed(0)} MB`,
  );
  return large / small <= 10 && peak < 1024;
}

async function manyRecords(env, postgres) {
  const service = await startTintype(env);
  const results = [];
  let rows = 0;
  const asks = {
    'a page of 50': () => get(`${service.url}/v1/images?cursor=${randomInt(1100, rows).toString(16).padStart(16, 0)}`),
    // It has the oldest records, so without its index a page would pass all the others.
    'a page of a small space': () => get(`${service.url}/v1/images`, { 'Tintype-Space': 'small' }),
    'a look-up': () => get(`${service.url}/v1/images/${String(randomInt(1, rows)).padStart(22, 'x')}`),
    'usage of a space': () => get(`${service.url}/v1/spaces/default`),
  };
  postgres.sql(`insert into spaces (name) values ('small')`);
  for (const total of [10_000, 1_000_000]) {
    // With the triggers off, which would write an event for each record.
    postgres.sql(`
      set session_replication_role = replica;
      with made as (
        insert into images (id, content_type, size, sha256, width, height, frames, has_alpha)
        select lpad(n::text, 22, 'x'), 'image/jpeg', 1, md5(n::text) || md5(n::text), 1, 1, 1, false
        from generate_series(${rows + 1}, ${total}) n returning id, position)
      insert into image_details (id, listed, space)
      select id, position, case when position <= 1000 then 'small' else 'default' end from made;
      update spaces set (images, bytes) = (select count(*), count(*) from image_details where space = name);
      analyze images, image_details`);
    postgres.sql('checkpoint');
    rows = total;
    const all = Object.values(asks);
    await times(3000, (i) => all[i % all.length]());
    const medians = [];
    for (const ask of all) medians.push(median(await times(500, ask)));
    results.push(medians);
  }
  const verdicts = Object.keys(asks).map((name, i) => {
    const [few, many] = results.map((result) => result[i]);
    console.log(`${name}: ${few.toFixed(2)} ms among 10,000, ${many.toFixed(2)} ms among a million, ratio ${(many / few).toFixed(2)}`);
    return many / few <= 2;
  });
  return verdicts.every(Boolean);
}

await main(async () => {
  const postgres = await startPostgres();
  const env = { TINTYPE_DATABASE_URL: postgres.url };
  return [await startUp(env), await largePhoto(env), await manyRecords(env, postgres)].every(Boolean);
});
