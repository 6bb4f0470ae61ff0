// ipx with its defaults, reading from a server on loopback: /autoorient&w_400&f_jpeg/http://127.0.0.1:…
import { createServer } from 'node:http';
import { createIPX, createIPXNodeHandler, ipxHttpStorage } from 'ipx';

const storage = ipxHttpStorage({ domains: ['127.0.0.1'] });
const server = createServer(createIPXNodeHandler(createIPX({ storage, httpStorage: storage })));
server.keepAliveTimeout = 600_000;
server.listen(0, '127.0.0.1', () => console.log(`at http://127.0.0.1:${server.address().port}`));
