// GETs over bare sockets. Under overload, the cost of Node's client would come out of the server's.
import { connect } from 'node:net';

const MAX_CONNECTIONS = 2000;
const SILENCE_MS = 25_000;

/** `get(path)` resolves to { status, hit, ms } once the whole body is there; status 0 is a failure. */
export function bareClient(url) {
  const idle = [];
  const buffer = Buffer.alloc(256 * 1024);
  let open = 0;

  function newConnection() {
    const connection = { answer: null, left: 0 };
    const finish = (answer) => {
      connection.resolve?.({ ...answer, ms: performance.now() - connection.begun });
      connection.resolve = connection.answer = null;
    };
    const callback = (length) => {
      if (!connection.answer) {
        const end = buffer.indexOf('\r\n\r\n') + 4;
        const head = buffer.latin1Slice(0, end);
        connection.answer = { status: Number(head.slice(9, 12)), hit: head.includes('tintype; hit') };
        connection.left = end + Number(head.match(/content-length: (\d+)/i)[1]);
      }
      if ((connection.left -= length) === 0) (finish(connection.answer), idle.push(connection));
    };
    connection.socket = connect({ port: new URL(url).port, host: '127.0.0.1', noDelay: true, onread: { buffer, callback } });
    connection.socket.setTimeout(SILENCE_MS, () => connection.socket.destroy());
    connection.socket.on('error', () => {});
    connection.socket.on('close', () => {
      open--;
      if (idle.includes(connection)) idle.splice(idle.indexOf(connection), 1);
      finish({ status: 0 });
    });
    open++;
    return connection;
  }

  return (path) =>
    new Promise((resolve) => {
      if (!idle.length && open >= MAX_CONNECTIONS) return resolve({ status: 0, ms: 0 });
      const begun = performance.now();
      const connection = Object.assign(idle.pop() ?? newConnection(), { resolve, begun });
      connection.socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    });
}
