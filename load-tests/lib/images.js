// Images that the scripts make for themselves.
import { createHash, randomBytes } from 'node:crypto';
import sharp from 'sharp';

export const noiseJpeg = (width, height, options) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } })
    .jpeg(options)
    .toBuffer();

/** The same picture under a hash of its own. */
export const unique = (file) => Buffer.concat([file, randomBytes(16)]);

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
