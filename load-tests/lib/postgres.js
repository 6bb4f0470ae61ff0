// A PostgreSQL that a script can stop and start: the embedded server's programs, run directly.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, start, startTintype } from './processes.js';

export async function startPostgres() {
  const maker = await startTintype();
  await maker.stop();
  const home = join(maker.dataDir, 'postgres');
  const programs = readdirSync(home).find((name) => /^\d/.test(name));
  const port = await freePort();
  const password = readFileSync(join(home, 'password'), 'utf8');
  const url = `postgresql://tintype:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  const [command, ...args] = [
    ...(process.getuid() === 0 ? ['unshare', '--user'] : []),
    join(home, programs, 'bin/postgres'),
    ...['-D', join(home, 'cluster'), '-p', port, '-h', '127.0.0.1', '-k', ''],
  ];
  let server;
  const postgres = {
    url,
    async start() {
      server = start(command, args);
      await server.printed(/ready to accept connections/);
    },
    stop: () => server.stop('SIGINT'),
    /** Needs psql. */
    sql: (statement) => execFileSync('psql', ['-qAtc', statement, url], { encoding: 'utf8' }),
  };
  await postgres.start();
  return postgres;
}
