// Animations to convert, and the judging of a result.
import sharp from 'sharp';

/** The same numbers below one on every run. */
function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function gif(frames, width, height, options) {
  const raw = { width, height: height * frames.length, channels: frames[0].length / width / height, pageHeight: height };
  return sharp(Buffer.concat(frames), { raw }).gif({ effort: 1, loop: 0, ...options }).toBuffer();
}

/** An editor of 800 by 500 in 240 frames: typing, a moving pointer and two spells of scrolling. */
export async function screenRecording(options = {}) {
  const [width, height, bar, pitch] = [800, 500, 40, 20];
  const next = random(1);
  const word = () => Array.from({ length: 2 + next() * 8 }, () => String.fromCharCode(97 + next() * 26)).join('');
  const inks = ['#24292f', '#cf222e', '#0550ae', '#116329'];
  const lines = Array.from({ length: 40 }, (_, line) => {
    const words = Array.from({ length: 6 + next() * 6 }, () => `<tspan fill="${inks[(next() * 4) | 0]}">${word()}</tspan>`);
    return `<text x="20" y="${line * pitch + 15}" xml:space="preserve">${words.join(' ')}</text>`;
  });
  const svg = `<svg width="${width}" height="800" font-family="monospace" font-size="14">${lines.join('')}</svg>`;
  const page = await sharp(Buffer.from(svg)).flatten({ background: 'white' }).raw().toBuffer();
  const frames = Array.from({ length: 240 }, (_, time) => {
    const frame = Buffer.alloc(3 * width * height, 255).fill(Buffer.from([45, 51, 59]), 0, 3 * width * bar);
    const scroll = 10 * (Math.min(12, Math.max(0, time - 80)) + Math.min(12, Math.max(0, time - 170)));
    const [line, typed] = [18 + Math.floor(time / 48), 20 + 17 * (time % 48)];
    for (let y = bar, row = scroll; y < height && row < (line + 1) * pitch; y++, row++) {
      const shown = row < line * pitch ? width : Math.min(width, typed);
      page.copy(frame, 3 * width * y, 3 * width * row, 3 * (width * row + shown));
    }
    const [left, top] = [400 + 300 * Math.sin(time / 25), 250 + 150 * Math.cos(time / 37)].map(Math.round);
    for (let y = 0; y < 16; y++) frame.fill(0, 3 * (width * (top + y) + left), 3 * (width * (top + y) + left + 1 + (y >> 1)));
    return frame;
  });
  return gif(frames, width, height, { delay: frames.map((_, time) => (time % 48 === 47 ? 400 : 50)), dither: 0, ...options });
}

/** Like film of 480 by 270 in 40 frames: shaded, grainy and dithered, and panning above a still foreground. */
export function filmClip() {
  const [width, height] = [480, 270];
  const next = random(2);
  const grain = Float32Array.from({ length: 1024 * height }, () => 12 * next());
  const frames = Array.from({ length: 40 }, (_, time) => {
    const frame = new Uint8ClampedArray(3 * width * height);
    for (let i = 0; i < frame.length; i++) {
      const [channel, y] = [i % 3, Math.floor(i / 3 / width)];
      const x = (Math.floor(i / 3) % width) + (y < 200 ? 3 * time : 0);
      const hill = y > 120 + 40 * Math.sin(x / 45) ? -50 : 30;
      frame[i] = 120 + hill + 60 * Math.sin(x / (70 + 25 * channel) + y / (90 - 20 * channel)) + grain[1024 * y + x];
    }
    return Buffer.from(frame.buffer);
  });
  return gif(frames, width, height, { delay: frames.map(() => 80), loop: 3 });
}

/** A sticker of 400 by 400 in 48 frames: a shaded ball that bounces over a still caption, on nothing. */
export async function sticker() {
  const side = 400;
  const drawn = Array.from({ length: 48 }, (_, time) => {
    const turn = (2 * Math.PI * time) / 48;
    const svg = `<svg width="${side}" height="${side}">
      <radialGradient id="shade" cx="0.35" cy="0.3"><stop stop-color="#ffe680"/><stop offset="1" stop-color="#e8741a"/></radialGradient>
      <g transform="translate(${200 + 70 * Math.sin(turn)} ${200 - 80 * Math.abs(Math.cos(turn))}) rotate(${30 * Math.sin(turn)})" stroke="#402000" stroke-width="6">
        <circle r="110" fill="url(#shade)"/><circle cx="-40" cy="-25" r="14"/><circle cx="40" cy="-25" r="14"/>
        <path d="M-60 25Q0 100 60 25Z" fill="white"/>
      </g>
      <text x="200" y="380" text-anchor="middle" font-family="sans-serif" font-weight="bold" font-size="56" fill="#0550ae">Well done!</text>
    </svg>`;
    return sharp(Buffer.from(svg)).raw().toBuffer();
  });
  const frames = await Promise.all(drawn);
  return gif(frames, side, side, { delay: frames.map(() => 40), dither: 0 });
}

/** The same animation as lossy WebP. */
export function asWebp(file) {
  return sharp(file, { animated: true }).webp({ quality: 90, effort: 1 }).toBuffer();
}

/** Frames on white, each with the time at which it ends. */
async function play(file) {
  const { delay, loop } = await sharp(file, { animated: true }).metadata();
  const image = sharp(file, { animated: true }).flatten({ background: 'white' });
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const length = data.length / delay.length;
  let end = 0;
  const frames = delay.map((millis, i) => ({ end: (end += millis), pixels: data.subarray(i * length, (i + 1) * length) }));
  return { frames, loop, width: info.width, height: info.height / delay.length, duration: end };
}

/** Frame by frame, since sharp's filter reaches from one frame of an animation into the next. */
async function resized({ frames, width, height }, to) {
  const raw = { width, height, channels: 3 };
  const pixels = await Promise.all(frames.map((frame) => sharp(frame.pixels, { raw }).resize(to).raw().toBuffer()));
  return { pixels, width: to, height: pixels[0].length / 3 / to };
}

/** Which pixels of a result have a change in the source within `reach` of their own pixels. */
function stirred(source, index, { width, height }, reach) {
  const [before, after] = [index - 1, index].map((i) => source.frames[i].pixels);
  const changed = new Uint8Array(width * height);
  const row = 3 * source.width;
  for (let y = 0; y < source.height; y++) {
    if (!before.compare(after, y * row, (y + 1) * row, y * row, (y + 1) * row)) continue;
    const start = width * Math.floor((y * height) / source.height);
    for (let i = 0; i < row; i++) {
      if (before[y * row + i] !== after[y * row + i]) changed[start + Math.floor((i * width) / row)] = 1;
    }
  }
  const near = new Uint8Array(changed.length);
  for (let at = changed.indexOf(1); at >= 0; at = changed.indexOf(1, at + 1)) {
    const [x, y] = [at % width, Math.floor(at / width)];
    for (let line = Math.max(0, y - reach); line <= Math.min(height - 1, y + reach); line++) {
      near.fill(1, line * width + Math.max(0, x - reach), line * width + Math.min(width, x + reach + 1));
    }
  }
  return near;
}

/**
 * Compares each result with the source resized and not encoded. Equal frames may have been merged,
 * so frames are matched by time. `flicker` counts pixels that changed beyond `reach` of any change.
 */
export async function judge(file, results, reach) {
  const plays = await Promise.all(results.map((result) => play(result)));
  const source = await play(file);
  const exact = await resized(source, plays[0].width);
  const still = source.frames.map((_, i) => i > 0 && stirred(source, i, exact, reach));
  return plays.map(({ frames, loop, duration, height }, side) => {
    const shown = source.frames.map(({ end }) => (frames.find((frame) => frame.end >= end) ?? frames.at(-1)).pixels);
    let [error, flicker] = [0, 0];
    shown.forEach((pixels, i) => {
      const wanted = exact.pixels[i];
      for (let at = 0; at < wanted.length; at++) error += (wanted[at] - pixels[at]) ** 2;
      if (i === 0) return;
      const [last, near] = [shown[i - 1], still[i]];
      for (let p = 0, at = 0; p < near.length; p++, at += 3) {
        if (!near[p] && (pixels[at] !== last[at] || pixels[at + 1] !== last[at + 1] || pixels[at + 2] !== last[at + 2])) flicker++;
      }
    });
    const ends = new Set(source.frames.map(({ end }) => end));
    return {
      bytes: results[side].length,
      frames: frames.length,
      faithful: height === exact.height && loop === source.loop && duration === source.duration && frames.every(({ end }) => ends.has(end)),
      psnr: 10 * Math.log10((255 * 255 * shown.length * shown[0].length) / error),
      flicker,
    };
  });
}
