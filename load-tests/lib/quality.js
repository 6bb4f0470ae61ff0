// Judges resized images against a plain floating-point Lanczos-3 that neither contender uses.
import sharp from 'sharp';

/** Upright sRGB on white, three bytes a pixel. */
export async function decode(file) {
  const { data, info } = await sharp(file)
    .autoOrient()
    .flatten({ background: 'white' })
    .toColorspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Reduces the height and transposes, so that two calls make a resize. */
function reduceRows({ data, width, height }, count) {
  const step = height / count;
  const result = new Float32Array(3 * width * count);
  const sums = new Float32Array(3 * width);
  for (let y = 0; y < count; y++) {
    const centre = (y + 0.5) * step - 0.5;
    const last = Math.min(height - 1, Math.floor(centre + 3 * step));
    let total = 0;
    sums.fill(0);
    for (let row = Math.max(0, Math.ceil(centre - 3 * step)); row <= last; row++) {
      const weight = sinc((row - centre) / step) * sinc((row - centre) / step / 3);
      total += weight;
      for (let i = 0, at = 3 * width * row; i < sums.length; i++) sums[i] += weight * data[at + i];
    }
    for (let i = 0; i < sums.length; i++) result[3 * (((i / 3) | 0) * count + y) + (i % 3)] = sums[i] / total;
  }
  return { data: result, width: count, height: width };
}

const references = new Map();

/** In decibels. `source` has a name and bytes. */
export async function psnr(source, resized) {
  const { data, width, height } = await decode(resized);
  const key = `${source.name} ${width} ${height}`;
  if (!references.has(key)) {
    source.pixels ??= await decode(source.bytes);
    references.set(key, Uint8ClampedArray.from(reduceRows(reduceRows(source.pixels, height), width).data));
  }
  const error = references.get(key).reduce((sum, value, i) => sum + (value - data[i]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * data.length) / error);
}

/** Rings that get finer outwards, and reach the finest possible at the middle of each edge. */
export function zonePlate(side) {
  const data = new Uint8ClampedArray(side * side).map((_, i) => {
    const squared = ((i % side) + 0.5 - side / 2) ** 2 + (Math.floor(i / side) + 0.5 - side / 2) ** 2;
    return 128 + 100 * Math.cos((Math.PI * squared) / side);
  });
  return sharp(data, { raw: { width: side, height: side, channels: 1 } }).toColorspace('srgb');
}

/** The RMS of what shows where the rings are too fine for the result, which should be flat grey. */
export async function aliasing(side, resized) {
  const { data, width } = await decode(resized);
  const from = (1.5 * width * width) / side / 2;
  let sum = 0;
  let count = 0;
  for (let i = 0; i < width * width; i++) {
    const distance = Math.max(Math.abs((i % width) + 0.5 - width / 2), Math.abs(Math.floor(i / width) + 0.5 - width / 2));
    if (distance > from) (sum += (data[3 * i + 1] - 128) ** 2), count++;
  }
  return Math.sqrt(sum / count);
}
