// The scenarios on shared storage: one replica takes the uploads, and another is asked for a size.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import { JUDGED_WIDTHS, PEER, quality, rate, widths } from '../lib/against-sharp.js';
import { drive, request, upload } from '../lib/http.js';
import { unique } from '../lib/images.js';
import { startPostgres } from '../lib/postgres.js';
import { freePort, startTintype, tempFolder } from '../lib/processes.js';
import { startS3 } from '../lib/s3.js';
import { SMALL_SIZES, storedOn, uploadScenario } from './resizing.js';

const S3_DELAY_MS = 20;
const WARM_UP_PICTURES = 400;
const WARM_UP_SIZES = 200;

/** A port that passes on what a client sends to `port` so much later. */
async function delayed(port, ms) {
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    near.on('data', (bytes) => setTimeout(() => far.write(bytes), ms));
    far.pipe(near);
    for (const [one, other] of [[near, far], [far, near]]) one.on('error', () => {}).on('close', () => other.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server.unref().address().port;
}

/** Every timed request is the first that `asked` has had for that photo, which `taker` took off the clock. */
function firstRequests(peer, { taker, asked, target, connections, every, others = [] }) {
  const render = storedOn(asked);
  const jobs = (round, side) => widths(round, every[side]).flatMap((width) => peer.photos.map((source) => ({ source, widths: [width] })));
  const fresh = async (source) => ({ ...source, id: (await upload(taker, unique(source.bytes))).id });
  const ask = (side) => async (job) => [await side(job.source, `w=${job.widths[0]}&format=jpeg`)];

  async function ours(list) {
    const { results } = await drive(list, 4, async (job) => ({ ...job, source: await fresh(job.source) }));
    await sleep(300);
    const timed = await rate(results, 'jpeg', ask(render), connections);
    await drive(results, 2, ({ source }) => request(`${taker.url}/v1/images/${source.id}`, { method: 'DELETE' }));
    await sleep(500);
    return timed;
  }

  const judged = new Map();
  return {
    peer: PEER,
    target,
    // Uploading photos is too slow to warm the JIT, so first requests for small pictures, and sizes of other photos, do that.
    async warmUp() {
      const source = await peer.add(await sharp(peer.photos[0].bytes).autoOrient().resize(1100).jpeg().toBuffer());
      await ours(Array.from({ length: WARM_UP_PICTURES }, (_, i) => ({ source, widths: [200 + (i % 200)] })));
      const known = await Promise.all(peer.photos.map(fresh));
      const sizes = known.flatMap((source) => Array.from({ length: WARM_UP_SIZES }, (_, i) => ({ source, widths: [200 + 2 * i] })));
      await drive(sizes, 8, ask(render));
    },
    ours: (round) => ours(jobs(round, 'ours')),
    theirs: (round) => rate(jobs(round, 'theirs'), 'jpeg', ask(peer.render), connections),
    quality: () =>
      quality({
        sources: peer.photos,
        plate: peer.plate,
        format: 'jpeg',
        judged: JUDGED_WIDTHS,
        way: {
          theirs: peer.render,
          async ours(source, query) {
            if (!judged.has(source)) judged.set(source, await fresh(source));
            return render(judged.get(source), query);
          },
        },
      }),
    async stop() {
      for (const server of [asked, taker, ...others]) await server.stop();
    },
  };
}

export function replicaScenarios(peer) {
  let postgres;
  let databases = 0;
  const database = async () => {
    postgres ??= await startPostgres();
    postgres.sql(`create database speed${++databases}`);
    return { TINTYPE_DATABASE_URL: postgres.url.replace('/postgres?', `/speed${databases}?`), TINTYPE_STORAGE: 'postgres' };
  };
  const every = { ours: 16, theirs: 16 };
  return {
    async replica() {
      const env = await database();
      return firstRequests(peer, { taker: await startTintype(env), asked: await startTintype(env), target: 5.5, every });
    },
    async 'replica-s3'() {
      const port = await freePort();
      const s3 = await startS3({ port, folder: tempFolder() });
      const env = { ...(await database()), ...s3.env };
      const asked = await startTintype({ ...env, AWS_ENDPOINT_URL: `http://127.0.0.1:${await delayed(port, S3_DELAY_MS)}` });
      return firstRequests(peer, { taker: await startTintype(env), asked, target: 4, connections: 24, every, others: [s3] });
    },
    async 'no-copy'() {
      const env = await database();
      const taker = await startTintype({ ...env, TINTYPE_DERIVED_SIZE: 0 });
      return firstRequests(peer, { taker, asked: await startTintype(env), target: 0.9, every: { ours: 33, theirs: 33 } });
    },
    async 'upload-shared'() {
      const service = await startTintype(await database());
      return { ...uploadScenario(service, peer, 1.6), stop: service.stop };
    },
    async 'upload-small-shared'() {
      const service = await startTintype(await database());
      return { ...uploadScenario(service, peer, 2, SMALL_SIZES), stop: service.stop };
    },
  };
}
