// How a chart's time grows from 10,000 to 100,000 points.
import { request } from './lib/http.js';
import { main, startTintype } from './lib/processes.js';
import { median, spread } from './lib/stats.js';

const SIZES = [10_000, 100_000];
const ROUNDS = 5;
// Ten times the points may take half as long again as linear growth would.
const MAX_RATIO = 15;

let state = 1;
const random = () => (state = (state * 48271) % 2147483647) % 10_000;

/** New values each time, so that the cache never answers. */
function chart(type, length) {
  const point = () => (type === 'scatter' ? { x: random(), y: random() } : random());
  const labels = type === 'scatter' ? [] : Array.from({ length }, (_, index) => `${index}`);
  const datasets = [{ data: Array.from({ length }, point) }];
  return Buffer.from(JSON.stringify({ type, data: { labels, datasets } }));
}

await main(async () => {
  const service = await startTintype();
  const time = async (body) => {
    const response = await request(`${service.url}/v1/chart`, { method: 'POST', body });
    if (response.status !== 200) throw new Error(`a chart gave ${response.status} ${response.body}`);
    if (!response.headers['cache-status'].includes('miss')) throw new Error('the cache answered');
    return response.ms;
  };

  let met = true;
  for (const type of ['line', 'bar', 'scatter']) {
    await time(chart(type, SIZES[1]));
    const [few, many] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      few.push(await time(chart(type, SIZES[0])));
      many.push(await time(chart(type, SIZES[1])));
    }
    const ratio = median(many) / median(few);
    console.log(`${type}: ${spread(few, 0)} ms, ${spread(many, 0)} ms, ratio ${ratio.toFixed(1)}`);
    met &&= ratio <= MAX_RATIO;
  }
  return met;
});
