// Photos on an origin server, which Tintype, sharp and ipx all download over loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { JUDGED_WIDTHS, PEER, quality, rate, widths } from '../lib/against-sharp.js';
import { request } from '../lib/http.js';
import { unique } from '../lib/images.js';
import { root, start, startTintype } from '../lib/processes.js';
import { FOUR_SIZES, SMALL_SIZES, storedOn, trim } from './resizing.js';

async function setUp(peer) {
  const sources = new Map([...peer.photos, peer.plate].map((source) => [source.name, source]));
  // /NAME is always the same file, and /NAME/N one that nobody has seen.
  const origin = createServer(({ url }, response) => {
    const [, name, fresh] = url.split('/');
    response.end(fresh ? unique(sources.get(name).bytes) : sources.get(name).bytes);
  }).listen(0, '127.0.0.1');
  await once(origin.unref(), 'listening');
  const base = `http://127.0.0.1:${origin.address().port}`;
  const service = await startTintype({ TINTYPE_SOURCE_PHOTOS: base });
  const way = {
    ours: (source, query) => request(`${service.url}/v1/sources/photos/${source.path ?? source.name}?${query}`),
    theirs: (source, query) => request(`${peer.url}/?from=${base}/${source.path ?? source.name}&${query}`),
  };
  const judge = (judged) => () => quality({ sources: peer.photos, plate: peer.plate, format: 'jpeg', way, judged });
  return { service, base, way, judge };
}

const jobs = (peer, lists) => lists.flatMap((list) => peer.photos.map((source) => ({ source, widths: list })));

export function sourceScenarios(peer) {
  let count = 0;
  async function unseen(target, lists, judged) {
    const { service, base, way, judge } = await setUp(peer);
    const ipx = start('node', [join(root, 'load-tests/peers/ipx-server.js')]);
    const [, ipxUrl] = await ipx.printed(/at (\S+)\n/);
    const askIpx = (source, query) => request(`${ipxUrl}/autoorient&w_${new URLSearchParams(query).get('w')}&f_jpeg/${base}/${source.path}`);
    // Tintype makes a copy only while a request waits for it, so all of its work is on the clock.
    const side = (ask) => (round) =>
      rate(jobs(peer, lists(round)), 'jpeg', async (job) => {
        const source = { path: `${job.source.name}/${++count}` };
        const answers = [];
        for (const width of job.widths) answers.push(await ask(source, `w=${width}&format=jpeg`));
        return answers;
      });
    const stop = () => Promise.all([service.stop(), ipx.stop()]);
    return { peer: PEER, target, ours: side(way.ours), theirs: side(way.theirs), others: { ipx: side(askIpx) }, quality: judge(judged), stop };
  }
  return {
    'source-small': () => unseen(2.2, () => [SMALL_SIZES], SMALL_SIZES),
    'source-four': () => unseen(1.7, () => [FOUR_SIZES], FOUR_SIZES),
    'source-one': () => unseen(0.95, (round) => widths(round, 22).map((width) => [width]), JUDGED_WIDTHS),
    async 'source-known'() {
      const { service, way, judge } = await setUp(peer);
      // Other bytes than the origin's, or the two would share their results.
      const stored = storedOn(service);
      const twins = new Map(peer.photos.map((source) => [source, { bytes: unique(source.bytes) }]));
      const side = (ask) => (round) =>
        rate(jobs(peer, widths(round, 2).map((width) => [width])), 'jpeg', async ({ source, widths: [width] }) => [
          await ask(source, `w=${width}&format=jpeg&${trim(round, source)}`),
        ]);
      const theirs = side((source, query) => stored(twins.get(source), query));
      return { peer: 'a stored photo', target: 0.9, ours: side(way.ours), theirs, quality: judge(JUDGED_WIDTHS), stop: service.stop };
    },
  };
}
