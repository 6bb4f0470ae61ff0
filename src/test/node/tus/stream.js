// Uploads a file with tus-js-client as a stream of unknown length, and prints the outcome as JSON.
// Usage: node stream.js FILE OPTIONS, with the client's options as JSON.
const fs = require('node:fs');
const { PassThrough } = require('node:stream');
const tus = require('tus-js-client');

const [file, options] = process.argv.slice(2);
const requests = [];

// The client would ask a file's own stream for its size.
new tus.Upload(fs.createReadStream(file).pipe(new PassThrough()), {
  ...JSON.parse(options),
  uploadLengthDeferred: true,
  onAfterResponse(request, response) {
    requests.push({
      method: request.getMethod(),
      offset: request.getHeader('Upload-Offset'),
      length: request.getHeader('Upload-Length'),
      status: response.getStatus(),
    });
  },
  onSuccess({ lastResponse }) {
    console.log(JSON.stringify({ requests, image: lastResponse.getHeader('Tintype-Image-Id') }));
  },
  onError(error) {
    console.error(error.message);
    process.exit(1);
  },
}).start();
