// GETs over bare sockets. Under overload, the cost of Node's client would come out of the server's.
import { connect } from 'node:net';

const MAX_CONNECTIONS = 2000;
const PATIENCE_MS = 25_000;
const LENGTH = 'content-length: ';

/**
 * `get(path, done)` calls `done(status, hit, ms)` once the whole body is there. Status 0 is a
 * failure, or no answer in time.
 */
export function bareClient(url) {
  const port = Number(new URL(url).port);
  const buffer = Buffer.alloc(256 * 1024);
  const all = new Set();
  const idle = [];

  class Connection {
    done = null;
    begun = 0;
    status = 0;
    hit = false;
    left = 0;
    socket = connect({ port, host: '127.0.0.1', noDelay: true, onread: { buffer, callback: (length) => this.read(length) } })
      .on('error', () => {})
      .on('close', () => this.closed());

    read(length) {
      if (this.left === 0) {
        const start = buffer.latin1Slice(0, Math.min(length, 1024));
        this.status = Number(start.slice(9, 12));
        this.hit = start.includes('tintype; hit');
        this.left = start.indexOf('\r\n\r\n') + 4 + parseInt(start.slice(start.indexOf(LENGTH) + LENGTH.length));
      }
      if ((this.left -= length) === 0) {
        idle.push(this);
        this.finish(this.status);
      }
    }

    closed() {
      all.delete(this);
      if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
      this.finish(0);
    }

    finish(status) {
      const { done } = this;
      this.done = null;
      done?.(status, this.hit, performance.now() - this.begun);
    }
  }

  // One timer for all, since a socket's own is reset at every read and write.
  setInterval(() => {
    for (const { done, begun, socket } of all) if (done && performance.now() - begun > PATIENCE_MS) socket.destroy();
  }, 1000).unref();

  return (path, done) => {
    if (!idle.length && all.size >= MAX_CONNECTIONS) return done(0, false, 0);
    const begun = performance.now();
    const connection = idle.pop() ?? new Connection();
    all.add(connection);
    connection.begun = begun;
    connection.done = done;
    connection.socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`, 'latin1');
  };
}
