// Images that the scripts make for themselves.
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';

export const noiseJpeg = (width, height, options) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } })
    .jpeg(options)
    .toBuffer();

/** The same picture under a hash of its own. */
export const unique = (file) => Buffer.concat([file, randomBytes(16)]);

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

export const jpegsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.jpe?g$/i.test(name))
    .map((name) => readFileSync(join(folder, name)));
