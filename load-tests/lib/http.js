// A light HTTP client, since it shares the cores with the server under test.
import http from 'node:http';
import { Readable } from 'node:stream';

const agent = new http.Agent({ keepAlive: true, timeout: 4000 });

/** Resolves to { status, headers, body, ms }. `body` may be a Buffer or an iterable of them. */
export function request(url, { method = 'GET', body, headers, seconds = 180 } = {}) {
  const begun = performance.now();
  return new Promise((resolve, reject) => {
    const outgoing = http.request(url, { method, headers, agent, timeout: seconds * 1000 });
    outgoing.on('response', (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(chunks),
          ms: performance.now() - begun,
        }),
      );
    });
    outgoing.on('error', reject).on('timeout', () => outgoing.destroy(new Error('timed out')));
    if (body === undefined || Buffer.isBuffer(body)) outgoing.end(body);
    else Readable.from(body).pipe(outgoing);
  });
}

/** Stores an image and resolves to its record. */
export async function upload(service, body) {
  const response = await request(`${service.url}/v1/images`, { method: 'POST', body });
  if (response.status !== 201) throw new Error(`upload gave ${response.status} ${response.body}`);
  return JSON.parse(response.body);
}

/** Does every job, so many at a time, and resolves to { results, seconds }. */
export async function drive(jobs, concurrency, act) {
  const results = [];
  const pending = jobs.entries();
  const begun = performance.now();
  await Promise.all(
    Array.from({ length: concurrency }, async () => {
      for (const [index, job] of pending) results[index] = await act(job);
    }),
  );
  return { results, seconds: (performance.now() - begun) / 1000 };
}

/** The sum of a metric's series, or of those with a label such as `tier="disk"`. */
export async function metric(service, name, label = '') {
  const { body } = await request(`${service.management}/metrics`);
  const series = [...`${body}`.matchAll(new RegExp(`^${name}(?:\\{.*\\})? (\\S+)$`, 'gm'))].filter(([line]) => line.includes(label));
  if (!series.length) throw new Error(`no metric ${name}`);
  return series.reduce((sum, [, value]) => sum + Number(value), 0);
}
