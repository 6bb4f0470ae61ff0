// How many captchas Tesseract solves. Takes a folder for contact sheets, if you want them.
// packages: tesseract-ocr
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { drive, request } from './lib/http.js';
import { main, startTintype, tempFolder } from './lib/processes.js';

const COUNT = 500;
const MOST_SOLVED = 0.02;
const LEAST_READ_PLAINLY = 0.8;
// The service never tells an answer, so the script brings its own, from the service's alphabet.
const ALPHABET = 'ACDEHJKMNPRTUWXY369';
const [WIDTH, HEIGHT] = [240, 80];

// Each step is a pipeline of its own, because sharp reorders the operations within one.
const CLEAN_UPS = {
  threshold: [(image) => image.threshold(150)],
  median: [(image) => image.median(5), (image) => image.threshold(150)],
  // Only thick strokes stay dark through the blur, which lifts most of the curves off.
  blur: [(image) => image.blur(2), (image) => image.threshold(115)],
};

const randomText = () =>
  Array.from({ length: 6 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

async function bodyOf(url, options) {
  const { status, body } = await request(url, options);
  if (status >= 300) throw new Error(`${url} gave ${status} ${body}`);
  return body;
}

async function captcha(service, fields) {
  const body = Buffer.from(JSON.stringify(fields));
  const made = JSON.parse(await bodyOf(`${service.url}/v1/captchas`, { method: 'POST', body }));
  return bodyOf(service.url + made.image_url);
}

const plain = (service, text) =>
  bodyOf(
    `${service.url}/v1/text?text=${text}&w=${WIDTH}&h=${HEIGHT}` +
      '&bg=white&color=black&font_size=36&bold=true',
  );

async function cleanedFiles(images, steps) {
  const folder = tempFolder();
  const files = images.map((_, index) => join(folder, `${index}.png`));
  await drive([...images.keys()], 2, async (index) => {
    let image = await sharp(images[index]).greyscale().toBuffer();
    for (const step of steps) image = await step(sharp(image)).toBuffer();
    writeFileSync(files[index], image);
  });
  return files;
}

/**
 * What Tesseract reads in each file, told the alphabet and that there is one line. A few images
 * crash it; they give null, and a new process takes the rest.
 */
function read(files) {
  if (files.length === 0) return [];
  const list = join(tempFolder(), 'list.txt');
  writeFileSync(list, files.join('\n'));
  const { error, status, signal, stdout, stderr } = spawnSync(
    'tesseract',
    [list, 'stdout', '--psm', '7', '-c', `tessedit_char_whitelist=${ALPHABET}`],
    { env: { ...process.env, OMP_THREAD_LIMIT: '1' }, encoding: 'utf8', timeout: 600_000 },
  );
  if (error) throw error;
  const pages = stdout.split('\f').map((page) => page.replace(/\s/g, ''));
  if (status === 0 && pages.length >= files.length) return pages;
  const finished = (stderr.match(/^Page \d+/gm) ?? []).length - 1;
  if (signal !== 'SIGFPE' || finished < 0 || pages.length < finished) {
    throw new Error(`Tesseract failed: ${stderr.slice(-500)}`);
  }
  return [...pages.slice(0, finished), null, ...read(files.slice(finished + 1))];
}

/** The share of the texts that at least one clean-up gets right. */
async function shareSolved(label, texts, draw) {
  const { results: images } = await drive(texts, 2, draw);
  const solved = new Set();
  const counts = [];
  for (const [name, steps] of Object.entries(CLEAN_UPS)) {
    const guesses = read(await cleanedFiles(images, steps));
    const right = [...texts.keys()].filter((index) => guesses[index] === texts[index]);
    right.forEach((index) => solved.add(index));
    const crashes = guesses.filter((guess) => guess === null).length;
    counts.push(`${name} ${right.length}${crashes ? ` with ${crashes} crashes` : ''}`);
  }
  console.log(`${label}: ${solved.size} of ${texts.length} (${counts.join(', ')})`);
  return solved.size / texts.length;
}

/** Four by six captchas, the last row sums, with the other rows' answers in a text file. */
async function contactSheet(service, difficulty, folder) {
  const texts = Array.from({ length: 20 }, randomText);
  const orders = [...texts.map((text) => ({ text })), ...Array(4).fill({ kind: 'math' })];
  const { results } = await drive(orders, 2, (order) => captcha(service, { ...order, difficulty }));
  mkdirSync(folder, { recursive: true });
  await sharp(results, { join: { across: 4, shim: 8, background: 'white' } }).toFile(
    join(folder, `${difficulty}.png`),
  );
  writeFileSync(join(folder, `${difficulty}.txt`), `${texts.join('\n')}\n`);
}

await main(async () => {
  const service = await startTintype();
  const sheets = process.argv[2];
  const difficulties = ['easy', 'normal', 'hard'];
  for (const difficulty of sheets ? difficulties : []) {
    await contactSheet(service, difficulty, sheets);
  }

  const texts = Array.from({ length: COUNT }, randomText);
  const shares = { plain: await shareSolved('plain', texts, (text) => plain(service, text)) };
  for (const difficulty of difficulties) {
    shares[difficulty] = await shareSolved(difficulty, texts, (text) =>
      captcha(service, { text, difficulty }),
    );
  }
  const met = shares.normal <= MOST_SOLVED && shares.plain >= LEAST_READ_PLAINLY;
  console.log(
    `${met ? 'met' : 'missed'}: at most ${MOST_SOLVED * 100}% of normal, ` +
      `at least ${LEAST_READ_PLAINLY * 100}% of plain`,
  );
  return met;
});
