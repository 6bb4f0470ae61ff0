// A rolling upgrade from 0.2.0, built from git, and then a dump and a restore. [RECORDS] [LAUNCHER of a built 0.2.0]
// packages: git postgresql
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { request } from './lib/http.js';
import { noiseJpeg, unique } from './lib/images.js';
import { freePort, main, root, start, startTintype, tempFolder } from './lib/processes.js';

const RELEASE_COMMIT = '7611bd5';
const RECORDS = Math.min(Number(process.argv[2] ?? 200_000), 5_000_000);
const TUS = { 'Tus-Resumable': '1.0.0' };
const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 26 }).trim();
const sql = (url, statement) => run('psql', '-qAtc', statement, url);

function buildRelease() {
  const folder = tempFolder();
  run('git', '-C', root, 'archive', '-o', join(folder, 'source.tar'), RELEASE_COMMIT);
  run('tar', '-xf', join(folder, 'source.tar'), '-C', folder);
  run(join(folder, 'run'), 'build');
  return join(folder, 'target/dist/tintype/bin/tintype');
}

/** The system's server, since the embedded one comes without a pg_dump. */
async function startSystemPostgres() {
  const programs = `/usr/lib/postgresql/${Math.max(...readdirSync('/usr/lib/postgresql'))}/bin`;
  const unprivileged = process.getuid() === 0 ? ['unshare', '--user'] : [];
  const [cluster, port] = [tempFolder(), await freePort()];
  run(...unprivileged, `${programs}/initdb`, '-D', cluster, '-U', 'tintype', '-A', 'trust', '-E', 'UTF8', '--no-sync');
  const [command, ...args] = [...unprivileged, `${programs}/postgres`, '-D', cluster, '-p', port, '-h', '127.0.0.1'];
  const server = start(command, [...args, '-k', '', '-c', 'track_commit_timestamp=on']);
  await server.printed(/ready to accept connections/);
  return { programs, url: (name) => `postgresql://tintype@127.0.0.1:${port}/${name}?sslmode=disable` };
}

await main(async () => {
  const launcher = process.argv[3] ?? buildRelease();
  const postgres = await startSystemPostgres();
  const [database, restored] = [postgres.url('postgres'), postgres.url('restored')];
  const env = {
    TINTYPE_DATABASE_URL: database,
    TINTYPE_STORAGE: 'postgres',
    JAVA_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC',
  };
  const photo = await noiseJpeg(64, 48);
  const changes = [];
  let slowest = 0;

  async function startRelease(url = database) {
    const own = { TINTYPE_PORT: 0, TINTYPE_MANAGEMENT_PORT: 0, TINTYPE_DATA_DIR: tempFolder(), TINTYPE_DATABASE_URL: url };
    const server = start(launcher, [], { env: { VIPSHOME: undefined, ...env, ...own } });
    return Object.assign(server, { url: (await server.printed(/ready at (\S+) /))[1] });
  }

  async function ask(service, status, method, path, body, headers) {
    const response = await request(new URL(path, service.url), { method, headers, body: body && Buffer.from(body) });
    assert.equal(response.status, status, `${method} ${path}: ${response.body}`);
    slowest = Math.max(slowest, response.ms);
    return response;
  }
  const read = async (service, path, headers) => JSON.parse((await ask(service, 200, 'GET', path, undefined, headers)).body);

  /** Every kind of write, begun on one replica and ended on the other. */
  async function write(first, second) {
    const { id } = JSON.parse((await ask(first, 201, 'POST', '/v1/images', unique(photo))).body);
    await ask(second, 200, 'PATCH', `/v1/images/${id}`, '{"title": "new"}', { 'Content-Type': 'application/json' });
    await ask(first, 200, 'GET', `/v1/images/${id}/render?w=20`);
    await ask(second, 204, 'DELETE', `/v1/images/${id}`);
    const file = unique(photo);
    const begun = await ask(first, 201, 'POST', '/v1/uploads', undefined, { ...TUS, 'Upload-Length': file.length });
    const piece = { ...TUS, 'Upload-Offset': 0, 'Content-Type': 'application/offset+octet-stream' };
    const resumed = (await ask(second, 204, 'PATCH', begun.headers.location, file, piece)).headers['tintype-image-id'];
    changes.push(`image.created ${id}`, `image.updated ${id}`, `image.deleted ${id}`, `image.created ${resumed}`);
  }

  async function checkUsage(service, url) {
    const { spaces } = await read(service, '/v1/spaces');
    const total = (field) => spaces.reduce((sum, { usage }) => sum + usage[field], 0);
    for (const table of ['images', 'image_records']) {
      assert.equal(`${total('images')}|${total('bytes')}`, sql(url, `select count(*), sum(size) from ${table}`));
    }
  }

  let old = await startRelease();
  sql(
    database,
    `insert into images (id, content_type, size, sha256)
     select left(md5(n::text), 22), 'image/jpeg', n, md5(n::text) || md5(n::text) from generate_series(1, ${RECORDS}) n;
     analyze images`,
  );
  await write(old, old);
  slowest = 0;
  let migrating = true;
  const writers = Promise.all(
    Array.from({ length: 3 }, async () => {
      for (; migrating; await sleep(50)) await write(old, old);
    }),
  );
  const [today] = await Promise.all([startTintype(env).finally(() => (migrating = false)), writers]);
  const took = sql(
    database,
    'select extract(epoch from pg_xact_commit_timestamp(xmin) - applied_at) from applied_migrations order by version desc limit 1',
  );
  console.log(`${RECORDS} records: migrated in ${Number(took).toFixed(1)} s`);
  console.log(`0.2.0 made ${changes.length} changes, none failed, and its slowest answer took ${(slowest / 1000).toFixed(1)} s`);

  const { next } = await read(today, `/v1/events?after=${sql(database, 'select coalesce(max(id), 0) from events')}`);
  changes.length = 0;
  await write(old, today);
  await write(today, old);
  await old.stop();
  assert.doesNotMatch(old.log(), /ERROR|Exception/);
  old = await startRelease();
  await write(old, old);
  await old.stop();
  const { events } = await read(today, `/v1/events?after=${next}`);
  assert.deepEqual(events.map(({ type, data }) => `${type} ${data.id}`), changes);
  assert.equal(sql(database, 'select count(*) from unfinished_uploads'), '0');
  await checkUsage(today, database);
  console.log('side by side, and after a restart of 0.2.0: every change has its event, and usage is exact');

  const refusal = /needs Tintype 0\.3\.0 or later/;
  const hidden = JSON.parse((await ask(today, 201, 'POST', '/v1/images?visibility=private', photo)).body);
  await assert.rejects(startRelease(), refusal);
  // Taken back, so that the space alone has to raise it.
  sql(database, 'update data_format set needs = 0');
  await ask(today, 201, 'PUT', '/v1/spaces/shop', '{"max_images": 2}');
  await assert.rejects(startRelease(), (error) => (console.log(error.message.trim()), refusal.test(error.message)));

  const shop = { 'Tintype-Space': 'shop' };
  await ask(today, 201, 'POST', '/v1/images', photo, shop);
  const { key } = JSON.parse((await ask(today, 201, 'POST', '/v1/keys', '{"space": "shop", "scopes": ["read"]}')).body);
  const dump = join(tempFolder(), 'tintype.dump');
  run(`${postgres.programs}/pg_dump`, '--format=custom', `--file=${dump}`, database);
  sql(database, 'create database restored');
  run(`${postgres.programs}/pg_restore`, '--no-owner', '--single-transaction', `--dbname=${restored}`, dump);
  const copy = await startTintype({ ...env, TINTYPE_DATABASE_URL: restored });
  for (const path of ['/v1/spaces', '/v1/events', '/v1/images', `/v1/images/${hidden.id}`]) {
    assert.deepEqual(await read(copy, path, shop), await read(today, path, shop));
  }
  assert.equal((await read(copy, '/v1/images', { Authorization: `Bearer ${key}` })).images[0].space, 'shop');
  await ask(copy, 201, 'POST', '/v1/images', photo, shop);
  await ask(copy, 403, 'POST', '/v1/images', photo, shop);
  await checkUsage(copy, restored);
  await assert.rejects(startRelease(restored), refusal);
  console.log('restored from a dump: spaces, keys, events, the quota and the refusal of 0.2.0 are as before');
  return true;
});
