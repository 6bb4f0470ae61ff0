// AVIF and WebP at their default qualities: bytes against sharp's JPEG at 80, and AVIF's rate at an equal score.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import sharp from 'sharp';
import { PEER, rate, widths } from '../lib/against-sharp.js';
import { tempFolder } from '../lib/processes.js';
import { storedOn, trim } from './resizing.js';

const JUDGED_WIDTH = 640;
const MOST_BYTES = { avif: 0.8, webp: 0.92 };
/** How much larger than the JPEG's a format's flaws may be. */
const EQUAL = 1.08;

/** Butteraugli's 3-norm of the difference between two files. Lower is better. */
function butteraugli(files) {
  const printed = execFileSync('butteraugli_main', [...files, '--pnorm', '3'], { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });
  return Number(/3-norm: (\S+)/.exec(printed)[1]);
}

export async function avifScenario(tintype, peer) {
  const folder = tempFolder();
  const ours = storedOn(tintype);
  const save = async (bytes, name) => (await sharp(bytes).toFile(join(folder, name)), join(folder, name));

  /** All bytes, and the mean score of each side against its own lossless result. */
  async function judge(ask, query) {
    let [bytes, score] = [0, 0];
    for (const source of peer.photos) {
      const [exact, { body }] = await Promise.all(['format=png', query].map((part) => ask(source, `w=${JUDGED_WIDTH}&${part}`)));
      const files = [await save(exact.body, 'exact.png'), await save(body, 'lossy.png')];
      score += butteraugli(files) / peer.photos.length;
      bytes += body.length;
    }
    return { bytes, score };
  }

  const jpeg = await judge(peer.render, 'format=jpeg');
  const own = { avif: await judge(ours, 'format=avif'), webp: await judge(ours, 'format=webp') };
  const ownJpeg = await judge(ours, 'format=jpeg');
  // sharp gets the first of these qualities whose score is no better than Tintype's.
  let q = 70;
  while (q > 40 && (await judge(peer.render, `format=avif&q=${q}`)).score < own.avif.score) q -= 3;

  const side = (ask, every, extra) => (round) =>
    rate(
      widths(round, every).flatMap((width) => peer.photos.map((source) => ({ source, widths: [width] }))),
      'avif',
      async (job) => [await ask(job.source, `w=${job.widths[0]}&format=avif&${extra(round, job.source)}`)],
    );
  const line = ([format, { bytes, score }]) => `${format} saves ${(100 - (100 * bytes) / jpeg.bytes).toFixed(1)}% of JPEG's bytes at ${(score / jpeg.score).toFixed(3)} times its butteraugli 3-norm`;
  return {
    peer: `${PEER} at quality ${q}`,
    target: 3,
    rounds: 5,
    ours: side(ours, 66, trim),
    theirs: side(peer.render, 66, () => `q=${q}`),
    quality: () => ({
      text: `${Object.entries(own).map(line).join('; ')}; sharp's JPEG scores ${jpeg.score.toFixed(4)}, and Tintype's ${ownJpeg.score.toFixed(4)}`,
      passed: Object.entries(own).every(([format, { bytes, score }]) => bytes <= MOST_BYTES[format] * jpeg.bytes && score <= EQUAL * jpeg.score),
    }),
  };
}
