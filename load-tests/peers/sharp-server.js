// sharp behind Node's HTTP server, with its defaults. GET /FILE?w=400 resizes a file of the folder.
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import sharp from 'sharp';

const server = createServer(async (request, response) => {
  const url = new URL(request.url, 'http://localhost');
  try {
    const image = await sharp(join(process.argv[2], basename(decodeURIComponent(url.pathname))))
      .autoOrient()
      .resize(Number(url.searchParams.get('w')))
      .jpeg({ quality: 80 })
      .toBuffer();
    response.writeHead(200, { 'content-length': image.length }).end(image);
  } catch (error) {
    response.writeHead(500).end(String(error));
  }
});
server.keepAliveTimeout = 600_000;
server.listen(0, '127.0.0.1', () => console.log(`at http://127.0.0.1:${server.address().port}`));
