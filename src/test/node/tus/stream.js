// Uploads a file with tus-js-client as a stream of unknown length, and prints the outcome as JSON.
// Usage: node stream.js FILE OPTIONS, with the client's options as JSON.
const fs = require('node:fs');
const { Readable } = require('node:stream');
const { setImmediate } = require('node:timers/promises');
const tus = require('tus-js-client');

const [file, options] = process.argv.slice(2);
const requests = [];

// The client would ask a file's own stream for its size.
const stream = new Readable({ read() {} });
stream.push(fs.readFileSync(file));
stream.push(null);

new tus.Upload(stream, {
  ...JSON.parse(options),
  uploadLengthDeferred: true,
  async onAfterResponse(request, response) {
    requests.push({
      method: request.getMethod(),
      offset: request.getHeader('Upload-Offset'),
      length: request.getHeader('Upload-Length'),
      status: response.getStatus(),
    });
    // Lets a drained stream announce its end. The client would otherwise wait for ever on one that ends with a chunk.
    stream.read(0);
    await setImmediate();
  },
  onSuccess({ lastResponse }) {
    console.log(JSON.stringify({ requests, image: lastResponse.getHeader('Tintype-Image-Id') }));
  },
  onError(error) {
    console.error(error.message);
    process.exit(1);
  },
}).start();
