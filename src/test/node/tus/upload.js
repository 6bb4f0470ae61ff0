// Uploads a file with tus-js-client, and prints where it ended as JSON.
// Usage: node upload.js FILE OPTIONS [STOP_AT], with the client's options as JSON.
const fs = require('node:fs');
const tus = require('tus-js-client');

const [file, options, stopAt] = process.argv.slice(2);
let sent = 0;

const upload = new tus.Upload(fs.readFileSync(file), {
  ...JSON.parse(options),
  metadata: { filename: 'Grüße.png', filetype: 'image/png', title: '夕焼け', description: '' },
  onChunkComplete(size, offset) {
    sent += size;
    if (stopAt && offset >= Number(stopAt)) {
      upload.abort();
      console.log(JSON.stringify({ url: upload.url, sent }));
    }
  },
  onSuccess({ lastResponse }) {
    const image = lastResponse.getHeader('Tintype-Image-Id');
    console.log(JSON.stringify({ url: upload.url, sent, image }));
  },
  onError(error) {
    console.error(error.message);
    process.exit(1);
  },
});
upload.start();
