// Animated GIF and WebP against sharp. Both sides are sent the file, so no cache can answer.
import sharp from 'sharp';
import { PEER } from '../lib/against-sharp.js';
import { drive, request } from '../lib/http.js';
import { asWebp, filmClip, judge, screenRecording, sticker } from '../lib/recordings.js';

/** How far from a change a pixel may change: the filter's reach and, in WebP, the rest of a block. */
const REACH = { gif: 4, webp: 11 };

async function quality(sources, format, asks) {
  const lines = [];
  let passed = true;
  for (const source of sources) {
    const results = await Promise.all(asks.map(async (ask) => (await ask(source, source.width / 2)).body));
    const [ours, theirs] = await judge(source.bytes, results, REACH[format]);
    const bytes = ours.bytes / theirs.bytes;
    passed &&= ours.faithful && ours.flicker === 0 && bytes <= 1.1 && ours.psnr >= theirs.psnr - 0.5;
    lines.push(
      `${source.name}: ${bytes.toFixed(3)} times the bytes, ${ours.psnr.toFixed(2)} against ${theirs.psnr.toFixed(2)} dB, ` +
        `${ours.frames} against ${theirs.frames} frames, timing ${ours.faithful ? 'kept' : 'CHANGED'}, ` +
        `${ours.flicker} against ${theirs.flicker} flickering pixels`,
    );
  }
  return { text: lines.join('; '), passed };
}

const screen = async () => ({ name: 'screen', width: 800, bytes: await screenRecording() });
const film = async () => ({ name: 'film', width: 480, bytes: await filmClip() });
const transparent = async () => ({ name: 'sticker', width: 400, bytes: await sticker() });
const inWebp = async (source) => ({ ...source, bytes: await asWebp(source.bytes) });

function scenario(tintype, peer, format, sources) {
  const asks = [`${tintype.url}/v1/transform?`, `${peer.url}/?animated=true&`].map(
    (url) => (source, width) => request(`${url}w=${width}&format=${format}`, { method: 'POST', body: source.bytes }),
  );
  const side = (ask) => async (round) => {
    const jobs = sources.flatMap((source) => [0.4, 0.6].map((share) => ({ source, width: source.width * share + round })));
    const { results, seconds } = await drive(jobs, 2, ({ source, width }) => ask(source, width));
    let valid = 0;
    for (const [i, { status, body }] of results.entries()) {
      const made = status === 200 && (await sharp(body).metadata());
      if (made && made.format === format && made.width === jobs[i].width && made.pages > 1) valid++;
    }
    return valid / seconds;
  };
  const [ours, theirs] = asks.map(side);
  return { peer: PEER, target: 1, rounds: format === 'gif' ? 3 : 5, ours, theirs, quality: () => quality(sources, format, asks) };
}

export function animationScenarios(tintype, peer) {
  return {
    gif: async () => scenario(tintype, peer, 'gif', [await screen(), await film()]),
    'gif-webp': async () => scenario(tintype, peer, 'webp', [await screen(), await film()]),
    'gif-alpha-webp': async () => scenario(tintype, peer, 'webp', [await transparent()]),
    'webp-webp': async () => scenario(tintype, peer, 'webp', await Promise.all([await screen(), await film(), await transparent()].map(inWebp))),
  };
}
