// The scenarios against sharp. Each gives the rate of both sides for a round, and a quality check.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { drive, request, upload } from '../lib/http.js';
import { jpegsIn, unique } from '../lib/images.js';
import { root, start, tempFolder } from '../lib/processes.js';
import { aliasing, psnr, zonePlate } from '../lib/quality.js';
import { shuffled } from '../lib/stats.js';

const CONNECTIONS = 8;
const FOUR_SIZES = [200, 400, 800, 1600];
const JUDGED_WIDTHS = [230, 415, 590];

/** Every `every`th of 66 widths from 200 to 600, evenly spread. They recur after six rounds. */
const widths = (round, every) =>
  Array.from({ length: 66 }, (_, i) => 203 + (round % 6) + 6 * i).filter((_, i) => i % every === every >> 1);

/** A width that recurs comes with a row less of the source, so that no cache can answer it. */
const trim = (round, { width, height }) => `crop=0,0,${width},${height - Math.floor(round / 6)}`;

/** Jobs a second that gave only fresh, whole images of the right size; checked off the clock. */
async function rate(jobs, format, ask) {
  const { results, seconds } = await drive(shuffled(jobs), CONNECTIONS, async (job) => [job, await ask(job)]);
  let valid = 0;
  for (const [job, answers] of results) {
    const verdicts = answers.map(async ({ status, headers, body }, i) => {
      if (status !== 200 || headers['cache-status']?.includes('hit')) return false;
      const { info } = await sharp(body).raw().toBuffer({ resolveWithObject: true });
      const height = (job.widths[i] * job.source.height) / job.source.width;
      const sized = info.width === job.widths[i] && Math.abs(info.height - height) <= 1;
      return sized && (await sharp(body).metadata()).format === format;
    });
    if ((await Promise.all(verdicts)).every(Boolean)) valid++;
  }
  return valid / seconds;
}

export async function resizingScenarios(tintype, photoFolder, screenshotFile) {
  const folder = tempFolder();
  const [, peer] = await start('node', [join(root, 'load-tests/peers/sharp-server.js'), folder]).printed(/at (\S+)\n/);
  let count = 0;
  const add = async (bytes) => {
    const name = `source${count++}`;
    writeFileSync(join(folder, name), bytes);
    return { ...(await upload(tintype, bytes)), name, bytes };
  };
  const photos = [];
  for (const bytes of jpegsIn(photoFolder)) photos.push(await add(bytes));
  const screenshot = await add(readFileSync(screenshotFile));
  const jpegPlate = await add(await zonePlate(3200).jpeg({ quality: 95 }).toBuffer());
  const pngPlate = await add(await zonePlate(2560).png().toBuffer());

  const stored = {
    ours: (source, query) => request(`${tintype.url}/v1/images/${source.id}/render?${query}`),
    theirs: (source, query) => request(`${peer}/${source.name}?${query}`),
  };
  const posted = {
    ours: (source, query) => request(`${tintype.url}/v1/transform?${query}`, { method: 'POST', body: source.bytes }),
    theirs: (source, query) => request(`${peer}/?${query}`, { method: 'POST', body: source.bytes }),
  };

  async function quality({ sources, plate, format, way, judged }) {
    const both = (source, width) =>
      Promise.all([way.ours, way.theirs].map(async (ask) => (await ask(source, `w=${width}&format=${format}`)).body));
    let loss = -Infinity;
    let bytes = 0;
    const rings = [0, 0];
    for (const width of judged) {
      for (const source of sources) {
        const [ours, theirs] = await both(source, width);
        loss = Math.max(loss, (await psnr(source, theirs)) - (await psnr(source, ours)));
        bytes = Math.max(bytes, ours.length / theirs.length);
      }
      for (const [side, image] of (await both(plate, width)).entries()) {
        rings[side] += (await aliasing(plate.width, image)) / judged.length;
      }
    }
    return {
      text: `at worst ${(-loss).toFixed(2)} dB and ${bytes.toFixed(3)} times the bytes; aliasing ${rings.map((r) => r.toFixed(2)).join(' against ')}`,
      passed: loss <= 0.5 && bytes <= 1.1 && rings[0] <= rings[1],
    };
  }

  function scenario(target, options) {
    const setup = { sources: photos, plate: jpegPlate, format: 'jpeg', way: stored, judged: JUDGED_WIDTHS, ...options };
    const { sources, format, way, every, prepare = {} } = setup;
    const side = (name) => (round) => {
      const lists = every ? widths(round, every[name]).map((width) => [width]) : [FOUR_SIZES, FOUR_SIZES];
      return rate(lists.flatMap((list) => sources.map((source) => ({ source, widths: list }))), format, async (job) => {
        const source = (await prepare[name]?.(job.source)) ?? job.source;
        const answers = [];
        const fresh = way === stored && every ? `&${trim(round, source)}` : '';
        for (const width of job.widths) answers.push(await way[name](source, `w=${width}&format=${format}${fresh}`));
        return answers;
      });
    };
    return { peer: `sharp ${sharp.versions.sharp}`, target, ours: side('ours'), theirs: side('theirs'), quality: () => quality(setup) };
  }

  // The slower side gets fewer widths from the same even spread, so that rounds take about as long.
  return {
    jpeg: scenario(6, { every: { ours: 1, theirs: 6 } }),
    webp: scenario(2.5, { format: 'webp', every: { ours: 3, theirs: 11 } }),
    upload: scenario(1.3, { judged: FOUR_SIZES, prepare: { ours: (photo) => upload(tintype, unique(photo.bytes)) } }),
    transform: scenario(1, { way: posted, every: { ours: 11, theirs: 11 } }),
    png: scenario(1.5, { sources: [screenshot], plate: pngPlate, format: 'png', every: { ours: 1, theirs: 1 } }),
  };
}
