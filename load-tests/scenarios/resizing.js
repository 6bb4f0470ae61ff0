// The scenarios of one replica against sharp. Each gives the rate of both sides for a round, and a quality check.
import { readFileSync } from 'node:fs';
import { JUDGED_WIDTHS, PEER, quality, rate, widths } from '../lib/against-sharp.js';
import { request, upload } from '../lib/http.js';
import { unique } from '../lib/images.js';
import { startTintype } from '../lib/processes.js';
import { zonePlate } from '../lib/quality.js';

export const FOUR_SIZES = [200, 400, 800, 1600];

/** The first is not the largest, so a copy that only just served it would not serve the rest. */
export const SMALL_SIZES = [300, 600, 200, 450];

/** A width that recurs comes with a row less of the source, so that no cache can answer it. */
export const trim = (round, { width, height }) => `crop=0,0,${width},${height - Math.floor(round / 6)}`;

/** Asks for sizes of a source, which is uploaded the first time unless it has an id. */
export function storedOn(service) {
  const ids = new Map();
  return async (source, query) => {
    if (!source.id && !ids.has(source)) ids.set(source, upload(service, source.bytes));
    const { id } = source.id ? source : await ids.get(source);
    return request(`${service.url}/v1/images/${id}/render?${query}`);
  };
}

/** `every` thins out each side's widths; the slower side gets fewer, so that rounds take about as long. */
function scenario(peer, target, options) {
  const setup = { sources: peer.photos, plate: peer.plate, format: 'jpeg', judged: JUDGED_WIDTHS, ...options };
  const { sources, format, way, every, cached, prepare = {} } = setup;
  const side = (name) => (round) => {
    const lists = every ? widths(round, every[name]).map((width) => [width]) : [setup.judged];
    return rate(lists.flatMap((list) => sources.map((source) => ({ source, widths: list }))), format, async (job) => {
      const source = (await prepare[name]?.(job.source)) ?? job.source;
      const answers = [];
      const fresh = cached ? `&${trim(round, source)}` : '';
      for (const width of job.widths) answers.push(await way[name](source, `w=${width}&format=${format}&q=80${fresh}`));
      return answers;
    });
  };
  return { peer: PEER, target, ours: side('ours'), theirs: side('theirs'), quality: () => quality(setup) };
}

export function uploadScenario(service, peer, target, sizes = FOUR_SIZES) {
  const prepare = { ours: (photo) => upload(service, unique(photo.bytes)) };
  return scenario(peer, target, { way: { ours: storedOn(service), theirs: peer.render }, judged: sizes, prepare });
}

/** Plain resizing by imgproxy's and thumbor's URLs in turn, against Tintype's own route. */
async function syntaxScenario(peer) {
  const service = await startTintype({ TINTYPE_IMGPROXY_PATH: '/i', TINTYPE_THUMBOR_PATH: '/t', TINTYPE_THUMBOR_UNSAFE: true });
  const side = async (path) => {
    // Bytes of its own, or the sides would share their results.
    const ids = new Map();
    for (const photo of [...peer.photos, peer.plate]) ids.set(photo, (await upload(service, unique(photo.bytes))).id);
    return (source, query) => {
      const given = new URLSearchParams(query);
      const rows = given.get('crop')?.split(',')[3] ?? source.height;
      return request(service.url + path({ id: ids.get(source), w: Number(given.get('w')), columns: source.width, rows, query }));
    };
  };
  const inTurn = (mode) =>
    side(({ id, w, columns, rows }) =>
      Math.floor(w / 12) % 2
        ? `/i/unsigned/c:${columns}:${rows}:nowe/w:${w}/plain/tintype://${id}@jpg`
        : `/t/unsafe/0x0:${columns}x${rows}/${mode}${w}x0/filters:format(jpeg)/tintype://${id}`,
    );
  const ours = await inTurn('');
  const theirs = await side(({ id, query }) => `/v1/images/${id}/render?${query}`);
  const compared = scenario(peer, 0.9, { way: { ours, theirs }, cached: true, every: { ours: 2, theirs: 2 } });
  // Without fit-in, thumbor's rounding cuts rows off at some widths, and the reference shows the whole photo.
  const judged = scenario(peer, 0.9, { way: { ours: await inTurn('fit-in/'), theirs: peer.render } });
  return { ...compared, peer: "Tintype's own route", quality: judged.quality, stop: service.stop };
}

export function resizingScenarios(tintype, peer, screenshotFile) {
  const stored = { way: { ours: storedOn(tintype), theirs: peer.render }, cached: true };
  const posted = {
    ours: (source, query) => request(`${tintype.url}/v1/transform?${query}`, { method: 'POST', body: source.bytes }),
    theirs: (source, query) => request(`${peer.url}/?${query}`, { method: 'POST', body: source.bytes }),
  };
  return {
    jpeg: () => scenario(peer, 9, { ...stored, every: { ours: 2, theirs: 11 } }),
    webp: () => scenario(peer, 2.5, { ...stored, format: 'webp', every: { ours: 11, theirs: 22 } }),
    syntaxes: () => syntaxScenario(peer),
    upload: () => uploadScenario(tintype, peer, 1.8),
    'upload-small': () => uploadScenario(tintype, peer, 2.2, SMALL_SIZES),
    transform: () => scenario(peer, 1.15, { way: posted, every: { ours: 22, theirs: 22 } }),
    png: async () =>
      scenario(peer, 1.5, {
        ...stored,
        sources: [await peer.add(readFileSync(screenshotFile))],
        plate: await peer.add(await zonePlate(2560).png().toBuffer()),
        format: 'png',
        every: { ours: 1, theirs: 1 },
      }),
  };
}
