// Restarts two replicas in turn behind nginx, under load, and counts failed requests.
// servers: nginx
import { setTimeout as sleep } from 'node:timers/promises';
import { request, upload } from './lib/http.js';
import { noiseJpeg, unique } from './lib/images.js';
import { startNginx } from './lib/nginx.js';
import { startPostgres } from './lib/postgres.js';
import { main, startTintype, until } from './lib/processes.js';

const CLIENTS = 8;
const RESTARTS = 4;

await main(async () => {
  const env = {
    TINTYPE_DATABASE_URL: (await startPostgres()).url,
    TINTYPE_STORAGE: 'postgres',
    TINTYPE_DRAIN_DELAY: '3s',
  };
  const replicas = [await startTintype(env), await startTintype(env)];
  let inService = [...replicas];
  // nginx retries nothing, so every failure shows.
  const nginx = await startNginx(
    (listen) => `
      upstream replicas {
        ${inService.map((replica) => `server ${new URL(replica.url).host};`).join(' ')}
        keepalive 16;
      }
      server {
        ${listen}
        keepalive_timeout 0;
        location / {
          proxy_pass http://replicas;
          proxy_http_version 1.1;
          proxy_set_header Connection "";
          proxy_set_header Host localhost;
          proxy_request_buffering off;
          proxy_next_upstream off;
        }
      }`,
  );
  const route = (servers) => ((inService = servers), nginx.reload());

  const photo = await noiseJpeg(600, 400, { quality: 50 });
  const failures = [];
  let requests = 0;
  let running = true;
  const expect = async (status, path, options) => {
    requests++;
    const answer = await request(nginx.url + path, options);
    if (answer.status !== status) throw new Error(`${path} gave ${answer.status}`);
  };
  const visit = async () => {
    requests++;
    const image = `/v1/images/${(await upload(nginx, unique(photo))).id}`;
    await expect(200, `${image}/render?w=200`);
    await expect(200, `/v1/avatar?text=${requests}`);
    await expect(204, image, { method: 'DELETE' });
  };
  const load = Array.from({ length: CLIENTS }, async () => {
    for (; running; await sleep(100)) await visit().catch((error) => failures.push(error.message));
  });

  for (let restart = 0; restart < RESTARTS; restart++) {
    await sleep(2000);
    const old = replicas.shift();
    const stopped = old.stop();
    // As an ingress controller does: a replica leaves when its readiness fails.
    await until('readiness to fail', async () => (await request(`${old.management}/readyz`)).status === 503);
    route([...replicas]);
    await stopped;
    replicas.push(await startTintype(env));
    route([...replicas]);
  }
  await sleep(2000);
  running = false;
  await Promise.all(load);

  console.log(`${RESTARTS} restarts, ${requests} requests, ${failures.length} failed`, ...failures.slice(0, 10));
  return failures.length === 0;
});
