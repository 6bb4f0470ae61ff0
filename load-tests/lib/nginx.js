// nginx with a configuration and folder of its own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, root, start, tempFolder } from './processes.js';

/** `http(listen)` gives the inside of the http block; `reload` asks it again. */
export async function startNginx(http) {
  const folder = tempFolder();
  const port = await freePort();
  const configure = () =>
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; pid nginx.pid; error_log stderr notice; worker_processes auto;
      ${process.getuid() === 0 ? 'user root;' : ''}
      events { worker_connections 4096; }
      http {
        access_log off;
        ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
        ${http(`listen 127.0.0.1:${port} reuseport;`)}
      }`,
    );
  configure();
  const server = start(join(root, 'target/tools/nginx/usr/sbin/nginx'), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr']);
  await server.printed(/start worker process /);
  return Object.assign(server, {
    url: `http://127.0.0.1:${port}`,
    reload() {
      configure();
      process.kill(server.pid, 'SIGHUP');
    },
  });
}
