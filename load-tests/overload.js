// Asks for five times the renderings that the service can make. PHOTO_FOLDER
import { setTimeout as sleep } from 'node:timers/promises';
import { bareClient } from './lib/bare-client.js';
import { upload } from './lib/http.js';
import { jpegsIn } from './lib/images.js';
import { main, startTintype } from './lib/processes.js';
import { median, percentile, spread } from './lib/stats.js';

const SECONDS = 5;
const ROUNDS = 3;
const QUICK_MS = 50;

await main(async () => {
  const service = await startTintype();
  const photos = [];
  for (const bytes of jpegsIn(process.argv[2])) photos.push(await upload(service, bytes));
  const get = bareClient(service.url);
  const probe = bareClient(service.management);
  await get('/v1/avatar?name=Mia+Berg');

  let count = 0;
  async function render() {
    // A crop of a few pixels makes each URL new without changing the work.
    const { id, width, height } = photos[count % photos.length];
    const crop = `0,0,${width},${height - Math.floor(count / 2406)}`;
    const answer = await get(`/v1/images/${id}/render?w=${200 + ((count++ * 37) % 401)}&crop=${crop}`);
    return { ...answer, at: performance.now() };
  }
  const rateUntil = (end, answers) => answers.filter((a) => a.status === 200 && !a.hit && a.at < end).length / SECONDS;

  async function peak() {
    const end = performance.now() + SECONDS * 1000;
    const answers = [];
    const client = async () => {
      while (performance.now() < end) answers.push(await render());
    };
    await Promise.all(Array.from({ length: 8 }, client));
    return rateUntil(end, answers);
  }

  /** Sends at a fixed rate, whether or not answers come. */
  async function flood(rate) {
    const begun = performance.now();
    const sent = { renders: [], hits: [], probes: [] };
    for (let seconds = 0; seconds < SECONDS; seconds = (performance.now() - begun) / 1000) {
      while (sent.renders.length < rate * seconds) sent.renders.push(render());
      if (sent.hits.length < 40 * seconds) {
        sent.hits.push(get('/v1/avatar?name=Mia+Berg'));
        sent.probes.push(probe('/healthz'));
      }
      await sleep(10);
    }
    const [renders, hits, probes] = await Promise.all(Object.values(sent).map((list) => Promise.all(list)));
    return { rate: rateUntil(begun + SECONDS * 1000, renders), renders, hits, probes };
  }

  // The first rounds are the JIT's time to compile both paths.
  for (let round = 0; round < 2; round++) await flood(5 * (await peak()));
  const peaks = [];
  const floods = [];
  for (let round = 0; round < ROUNDS; round++) {
    peaks.push(await peak());
    floods.push(await flood(5 * peaks.at(-1)));
  }

  const kept = median(floods.map(({ rate }) => rate)) / median(peaks);
  console.log(`peak: ${spread(peaks)} a second; at five times that: ${spread(floods.map(({ rate }) => rate))}, or ${(100 * kept).toFixed(0)}%`);
  const groups = [
    ['refusals', 503, floods.flatMap(({ renders }) => renders).filter(({ status }) => status !== 200)],
    ['cache hits', 200, floods.flatMap(({ hits }) => hits)],
    ['/healthz', 200, floods.flatMap(({ probes }) => probes)],
  ];
  const verdicts = groups.map(([name, status, answers]) => {
    const right = answers.filter((answer) => answer.status === status).length;
    const [slow, slowest] = [99, 100].map((share) => percentile(answers.map(({ ms }) => ms), share));
    console.log(`${name}: ${right} of ${answers.length} got ${status}; 99% within ${slow.toFixed(1)} ms, all within ${slowest.toFixed(1)} ms`);
    return right === answers.length && (status === 503 ? slowest : slow) < QUICK_MS;
  });
  return kept > 0.9 && verdicts.every(Boolean);
});
