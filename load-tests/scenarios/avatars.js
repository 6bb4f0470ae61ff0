// The scenarios against nginx and PHP, driven by wrk.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, userInfo } from 'node:os';
import { join } from 'node:path';
import { request } from '../lib/http.js';
import { startNginx } from '../lib/nginx.js';
import { root, start, tempFolder, until } from '../lib/processes.js';
import { decode } from '../lib/quality.js';
import { wrk } from '../lib/wrk.js';

const CACHED = '/v1/avatar?name=Mia+Berg';
const SAMPLE = '/v1/avatar?text=MB&bg=c0392f&color=fff';

function startPhp(folder) {
  const lib = join(root, 'target/dist/tintype/lib');
  const jar = join(lib, readdirSync(lib).find((name) => name.includes('fonts-inter')));
  writeFileSync(join(folder, 'font.otf'), execFileSync('unzip', ['-p', jar, '*/Inter-Regular.otf']));
  copyFileSync(join(root, 'load-tests/peers/avatar.php'), join(folder, 'avatar.php'));
  writeFileSync(
    join(folder, 'fpm.conf'),
    `[global]\nerror_log = ${folder}/fpm.log\n[avatars]\nuser = ${userInfo().username}\n` +
      `listen = ${folder}/fpm.sock\npm = static\npm.max_children = ${2 * availableParallelism()}\n`,
  );
  const version = execFileSync('php', ['-r', 'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;']);
  const program = `php-fpm${version}`;
  // Unpacked, it has no settings of its own: these are the extensions and the php.ini that it is installed with.
  start(
    join(root, `target/tools/php${version}-fpm/usr/sbin`, program),
    ['-F', '-R', '-y', join(folder, 'fpm.conf'), '-c', `/usr/lib/php/${version}/php.ini-production`],
    { env: { PHP_INI_SCAN_DIR: `/etc/php/${version}/cli/conf.d` } },
  );
  return program;
}

export async function avatarScenarios(tintype) {
  const folder = tempFolder();
  const avatar = (await request(tintype.url + CACHED)).body;
  writeFileSync(join(folder, 'avatar.png'), avatar);
  const php = startPhp(folder);
  const nginx = await startNginx(
    (listen) => `server {
      ${listen}
      root ${folder};
      sendfile on;
      tcp_nopush on;
      keepalive_requests 100000000;
      location = /v1/avatar {
        fastcgi_pass unix:${folder}/fpm.sock;
        fastcgi_param SCRIPT_FILENAME ${folder}/avatar.php;
        fastcgi_param REQUEST_METHOD $request_method;
        fastcgi_param QUERY_STRING $query_string;
      }
    }`,
  );
  await until('PHP', async () => (await request(nginx.url + SAMPLE)).status === 200, 20);

  // A Lua check of each answer would make wrk the slowest part, so this one trusts the status.
  const hits = (url) => async () => {
    const report = await wrk(['-c64', '-d2s'], url);
    return /Non-2xx|Socket errors/.test(report) ? 0 : Number(report.match(/Requests\/sec:\s*(\S+)/)[1]);
  };
  const misses = (url) => async (round) => {
    const script = join(root, 'load-tests/scenarios/avatars.lua');
    return Number((await wrk(['-c16', '-d2s', '-s', script], url, round)).match(/Valid\/sec: (\S+)/)[1]);
  };
  return {
    cached: {
      peer: 'nginx',
      target: 0.9,
      ours: hits(tintype.url + CACHED),
      theirs: hits(`${nginx.url}/avatar.png`),
      async quality() {
        const answers = await Promise.all([request(tintype.url + CACHED), request(`${nginx.url}/avatar.png`)]);
        const passed = answers.every(({ body }) => body.equals(avatar)) && (await decode(avatar)).width === 128;
        return { text: `${passed ? 'the same' : 'not the same'} ${avatar.length} bytes`, passed };
      },
    },
    uncached: {
      peer: `${php} with GD`,
      target: 1.5,
      ours: misses(tintype.url),
      theirs: misses(nginx.url),
      async quality() {
        const files = await Promise.all([tintype, nginx].map(async ({ url }) => (await request(url + SAMPLE)).body));
        const [ours, theirs] = await Promise.all(files.map(decode));
        const difference = ours.data.reduce((sum, value, i) => sum + Math.abs(value - theirs.data[i]), 0) / ours.data.length;
        const bytes = files[0].length / files[1].length;
        return {
          text: `${bytes.toFixed(2)} times the bytes; pixels differ by ${difference.toFixed(1)} of 255 on average`,
          passed: bytes <= 1.1 && difference < 8,
        };
      },
    },
  };
}
