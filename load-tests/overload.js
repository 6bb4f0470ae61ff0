// Asks for five times the renderings that the service can make. PHOTO_FOLDER
import { setTimeout as sleep } from 'node:timers/promises';
import { bareClient } from './lib/bare-client.js';
import { profiled } from './lib/cpu.js';
import { request, upload } from './lib/http.js';
import { jpegsIn } from './lib/images.js';
import { main, startTintype, until } from './lib/processes.js';
import { median, percentile, spread } from './lib/stats.js';

const SECONDS = 5;
/** Rounds that are the JIT's time to compile both paths. */
const WARM_UP = 5;
const ROUNDS = 15;
const QUICK_MS = 50;
const CACHED = '/v1/avatar?name=Mia+Berg';

/** Requests through one client, and their answers. */
class Series {
  sent = 0;
  answers = [];

  constructor(get, nextPath) {
    this.get = get;
    this.nextPath = nextPath;
  }

  send(then) {
    this.sent++;
    this.get(this.nextPath(), (status, hit, ms) => {
      this.answers.push({ status, hit, ms, at: performance.now() });
      then?.();
    });
  }

  settled = () => until('the last answers', () => this.answers.length === this.sent);
  rateUntil = (end) => this.answers.filter(({ status, hit, at }) => status === 200 && !hit && at < end).length / SECONDS;
}

function reportRates(rounds) {
  const [peaks, floods] = ['peak', 'flood'].map((phase) => rounds.slice(WARM_UP).map((round) => round[phase]));
  const total = (list) => list.reduce((sum, { rate }) => sum + rate, 0);
  const kept = (100 * total(floods)) / total(peaks);
  const byRound = rounds.map(({ peak, flood }) => (100 * flood.rate) / peak.rate);
  const [calm, busy] = [peaks, floods].map((list) => spread(list.map(({ rate }) => rate), 0));
  console.log(`renderings a second: ${calm} at the peak, ${busy} when five times that are asked`);
  console.log(`kept: ${kept.toFixed(1)}% in all; by round ${spread(byRound.slice(WARM_UP), 0)}; while warming up ${spread(byRound.slice(0, WARM_UP), 0)}`);
  for (const kind of Object.keys(peaks[0].cpu)) {
    const shares = [peaks, floods].map((list) => median(list.map(({ cpu }) => cpu[kind])).toFixed(1));
    console.log(`  ${kind}: ${shares.join('% of the machine, then ')}%`);
  }
  return kept > 90;
}

function reportDelays(floods) {
  const answersOf = (series) => floods.flatMap((flood) => flood[series].answers);
  const groups = [
    ['refusals', 503, answersOf('renders').filter(({ status }) => status !== 200)],
    ['cache hits', 200, answersOf('hits')],
    ['/healthz', 200, answersOf('probes')],
  ];
  const verdicts = groups.map(([name, status, answers]) => {
    const right = answers.filter((answer) => answer.status === status).length;
    const [slow, slowest] = [99, 100].map((share) => percentile(answers.map(({ ms }) => ms), share));
    console.log(`${name}: ${right} of ${answers.length} got ${status}; 99% within ${slow.toFixed(1)} ms, all within ${slowest.toFixed(1)} ms`);
    return right === answers.length && (status === 503 ? slowest : slow) < QUICK_MS;
  });
  return verdicts.every(Boolean);
}

await main(async () => {
  const service = await startTintype();
  const photos = [];
  for (const bytes of jpegsIn(process.argv[2])) photos.push(await upload(service, bytes));
  const get = bareClient(service.url);
  const probe = bareClient(service.management);
  await request(service.url + CACHED);

  let count = 0;
  function newSize() {
    // A crop of a few pixels makes each URL new without changing the work.
    const { id, width, height } = photos[count % photos.length];
    const crop = `0,0,${width},${height - Math.floor(count / (401 * photos.length))}`;
    return `/v1/images/${id}/render?w=${200 + ((count++ * 37) % 401)}&crop=${crop}`;
  }

  async function peak() {
    const end = performance.now() + SECONDS * 1000;
    const renders = new Series(get, newSize);
    const client = () => performance.now() < end && renders.send(client);
    for (let i = 0; i < 8; i++) client();
    await sleep(SECONDS * 1000);
    await renders.settled();
    return { rate: renders.rateUntil(end) };
  }

  /** Sends at a fixed rate, whether or not answers come. */
  async function flood(rate) {
    const begun = performance.now();
    const all = { renders: new Series(get, newSize), hits: new Series(get, () => CACHED), probes: new Series(probe, () => '/healthz') };
    for (let seconds = 0; seconds < SECONDS; seconds = (performance.now() - begun) / 1000) {
      while (all.renders.sent <= rate * seconds) all.renders.send();
      if (all.hits.sent < 40 * seconds) [all.hits, all.probes].forEach((series) => series.send());
      await sleep(10);
    }
    for (const series of Object.values(all)) await series.settled();
    return { ...all, rate: all.renders.rateUntil(begun + SECONDS * 1000) };
  }

  const rounds = [];
  while (rounds.length < WARM_UP + ROUNDS) {
    const calm = await profiled(service.pid, peak);
    rounds.push({ peak: calm, flood: await profiled(service.pid, () => flood(5 * calm.rate)) });
  }
  return [reportRates(rounds), reportDelays(rounds.slice(WARM_UP).map((round) => round.flood))].every(Boolean);
});
