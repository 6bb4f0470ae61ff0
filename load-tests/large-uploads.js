// 50 simultaneous uploads of 50 MB photos into a 256 MB heap.
import { createHash } from 'node:crypto';
import { request } from './lib/http.js';
import { noiseJpeg } from './lib/images.js';
import { main, startTintype } from './lib/processes.js';

const UPLOADS = 50;
const SIDE = 4200;

await main(async () => {
  const service = await startTintype({ JAVA_OPTS: '-Xmx256m -XX:+ExitOnOutOfMemoryError' });
  // Noise does not compress, so all these bytes are picture and must be decoded.
  const jpeg = await noiseJpeg(SIDE, SIDE, { quality: 100, chromaSubsampling: '4:4:4' });
  if (jpeg.length < 50e6) throw new Error(`the test image has only ${jpeg.length} bytes`);
  const common = createHash('sha256').update(jpeg);

  const begun = performance.now();
  const outcomes = await Promise.all(
    Array.from({ length: UPLOADS }, async (_, index) => {
      const tail = Buffer.from(`file ${index}`);
      const form = index % 2 === 1;
      const opening = '--cut\r\nContent-Disposition: form-data; name=f; filename=f.jpg\r\n\r\n';
      const { status, body } = await request(`${service.url}/v1/images`, {
        method: 'POST',
        headers: form ? { 'content-type': 'multipart/form-data; boundary=cut' } : {},
        body: form ? [opening, jpeg, tail, '\r\n--cut--\r\n'] : [jpeg, tail],
      });
      return status === 201 && body.includes(common.copy().update(tail).digest('hex'));
    }),
  );

  const stored = outcomes.filter(Boolean).length;
  console.log(
    `${stored} of ${UPLOADS} uploads of ${(jpeg.length / 1e6).toFixed(1)} MB stored with the right ` +
      `hash in ${((performance.now() - begun) / 1000).toFixed(1)} s; ` +
      `peak resident memory ${service.megabytes('VmHWM').toFixed(0)} MB`,
  );
  return stored === UPLOADS;
});
