// Uses every part of the page as a person would. With a key, the service must have signing on.
// Arguments: the service's origin, a PNG of 800 by 600 with a red top left quarter, the key or "",
// and the origin of a server that has the same picture, as the source "photos" does.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openBrowser } from './browser.js';

const [origin, picturePath, key, remote] = process.argv.slice(2);
const picture = readFileSync(picturePath);
const MARKUP = `<img src=x onerror=alert(1)>"'&amp;$(exit 1).png`;
const { browser, page, faults, refusals } = await openBrowser(origin);

const file = (name, buffer = picture) => ({ name, buffer, mimeType: 'image/png' });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const field = (name) => page.getByRole('textbox', { name, exact: true });
const see = (text) => page.getByText(text).first().waitFor();
const tiles = page.locator('.gallery li');
const seeTiles = (count) => page.waitForFunction((n) => document.querySelectorAll('.gallery li').length === n, count);

async function open(section) {
  await page.getByRole('navigation').getByRole('link', { name: section }).press('Enter');
  await page.getByRole('heading', { name: section, exact: true }).waitFor();
}

async function copy(label) {
  await press(`Copy ${label}`);
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Waits for the preview that the action brings. */
async function previewAfter(action) {
  const before = await field('URL').inputValue();
  await action();
  await page.waitForFunction((old) => ![old, ''].includes(document.querySelector('.snippet input').value), before);
}

const pixelOfPreview = (x, y) => page.locator('.stage img').evaluate((image, [left, top]) => {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  canvas.drawImage(image, -left, -top);
  return [...canvas.getImageData(0, 0, 1, 1).data];
}, [x, y]);
const cornerOfPreview = () => pixelOfPreview(0, 0);

/** Fetches with no key, and returns the size of the PNG. */
async function sizeAt(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, url);
  assert.equal(url.includes('sig='), Boolean(key));
  const png = Buffer.from(await response.arrayBuffer());
  return [png.readUInt32BE(16), png.readUInt32BE(20)];
}

function runInShell(line) {
  assert.equal(line.includes('$KEY'), Boolean(key));
  assert.ok(!key || !line.includes(key));
  return execFileSync('sh', ['-c', line], { cwd: dirname(picturePath), env: { PATH: process.env.PATH, KEY: key }, stdio: 'pipe' });
}

async function enterKey() {
  await page.getByLabel('API key').fill('wrong');
  await press('Continue');
  await see('That key was not accepted.');
  await page.getByLabel('API key').fill(key);
  await page.keyboard.press('Enter');
  await see('Nothing here yet');
  const stored = await page.evaluate(() => [Object.values(sessionStorage), localStorage.length, document.cookie]);
  assert.deepEqual(stored, [[key], 0, '']);
}

async function uploadFiles() {
  await see('Nothing here yet');
  await page.locator('input[type=file]').setInputFiles([
    file(MARKUP), file('notes.png', Buffer.from('Only words.')), file('paper.pdf', Buffer.from('%PDF-1.4\n%%EOF\n')),
  ]);
  await seeTiles(2);
  assert.match(await page.locator('.uploads .bad').innerText(), /notes\.png[^]*text\/plain/);
  assert.equal(await page.getByRole('progressbar', { name: MARKUP }).evaluate((bar) => bar.value), 1);
  await tiles.filter({ hasText: MARKUP }).locator('.loaded').waitFor();
  await tiles.filter({ hasText: 'Not an image' }).click();
  await see('it has no renderings');
  await open('Library');
}

async function renderImage() {
  await tiles.filter({ hasText: MARKUP }).click();
  await see('640 × 480');
  assert.equal(await page.locator('h1').innerText(), MARKUP);
  await page.getByLabel('Width').fill('200');
  await page.getByLabel('Height').fill('100');
  await page.getByLabel('Format').selectOption('png');
  await page.getByLabel('Fit').selectOption('cover');
  await see('200 × 100');
  assert.deepEqual(await cornerOfPreview(), [255, 0, 0, 255]);
  assert.match(await page.locator('.figures').innerText(), /PNG\s+Bytes\s+[\d.]+ K?B\s+Time\s+\d+ ms\s+Cache\s+miss/);
  assert.deepEqual(await sizeAt(await copy('URL')), [200, 100]);

  const tag = await copy('HTML');
  const blank = await page.context().newPage();
  await blank.setContent(tag);
  const { alt, srcset } = await blank.locator('img').evaluate(({ alt, srcset }) => ({ alt, srcset }));
  await blank.close();
  assert.equal(alt, MARKUP);
  const sizes = await Promise.all(srcset.split(', ').map((entry) => sizeAt(entry.split(' ')[0])));
  assert.deepEqual(sizes, [[200, 100], [400, 200]]);
}

async function editAndDelete() {
  await field('Title').fill('<b>Harbour</b>');
  await field('Description').fill('At dusk');
  await press('Save');
  await see('Saved.');
  await page.reload();
  await page.getByRole('heading', { name: '<b>Harbour</b>' }).waitFor();
  assert.equal(await field('Description').inputValue(), 'At dusk');
  await page.locator('.figures').getByText('hit').waitFor();
  const url = await copy('URL');
  await press('Delete');
  await press('Keep it');
  assert.equal((await fetch(url)).status, 200);
  await press('Delete');
  await press('Delete for good');
  await seeTiles(1);
  assert.equal((await fetch(url)).status, 404);
}

async function dropPasteAndPage() {
  await page.evaluate((bytes) => {
    const transfer = (count) => {
      const data = new DataTransfer();
      for (let i = 0; i < count; i++) data.items.add(new File([new Uint8Array(bytes)], `${i}.png`));
      return data;
    };
    document.dispatchEvent(new DragEvent('drop', { dataTransfer: transfer(24) }));
    document.dispatchEvent(new ClipboardEvent('paste', { clipboardData: transfer(1) }));
  }, [...picture]);
  await seeTiles(26);
  await page.reload();
  await seeTiles(24);
  await press('Show more');
  await seeTiles(26);
}

async function trySource() {
  const place = field('Source and path, or URL');
  const quarters = () => Promise.all([[20, 20], [180, 20], [20, 130]].map(([x, y]) => pixelOfPreview(x, y)));
  const [red, green, blue] = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]];
  await open('Source');
  await page.getByLabel('Width').fill('200');
  for (const typed of ['photos/2030/a+b, 50% #1?.png', `${remote}/open/a%20b.png?x=1&y=2`, ' /PHOTOS/2030/a+b, 50% #1?.png']) {
    await previewAfter(() => place.fill(typed));
    assert.deepEqual(await quarters(), [red, green, blue], typed);
    assert.deepEqual(await sizeAt(await copy('URL')), [200, 150]);
    assert.deepEqual(await sizeAt((await copy('HTML')).match(/ (\S+) 2x"/)[1].replaceAll('&amp;', '&')), [400, 300]);
    runInShell(await copy('curl'));
    assert.equal(readFileSync(join(dirname(picturePath), 'image.png')).readUInt32BE(16), 200);
  }
  await previewAfter(() => page.getByLabel('Corner radius').fill('max'));
  assert.equal((await cornerOfPreview())[3], 0);
  assert.deepEqual(await pixelOfPreview(70, 50), red);

  // Nothing is asked for until there is a file to ask for, and the last picture does not stay.
  for (const unfinished of ['', 'photos/', 'http://', 'photos/../../text']) {
    await place.fill('photos/2030/a+b, 50% #1?.png');
    await page.locator('.stage img').waitFor();
    await place.fill(unfinished);
    await page.locator('.stage img').waitFor({ state: 'detached' });
    assert.equal(await field('URL').inputValue(), '');
  }
  for (const refused of ['photos/none.png', `${remote}/closed/a.png`]) {
    const answered = page.waitForResponse((response) => !response.ok());
    await place.fill(refused);
    await see((await (await answered).json()).detail);
    assert.equal(await field('URL').inputValue(), '');
  }
}

async function generate() {
  for (const section of ['Avatar', 'Barcode', 'Chart', 'Text']) {
    await open(section);
    await page.locator('.stage img').waitFor();
    const [first, ...others] = await page.locator('.chip').all();
    for (const example of [...others, first]) {
      await previewAfter(() => example.click());
      assert.equal(await page.getByRole('status').innerText(), '');
      await see((await sizeAt(await field('URL').inputValue())).join(' × '));
    }
  }
  await previewAfter(() => field('Text').fill(MARKUP));
  assert.deepEqual(await cornerOfPreview(), [0x17, 0x69, 0x5f, 255]);
  runInShell(await copy('curl'));
  assert.equal(readFileSync(join(dirname(picturePath), 'image.png')).readUInt32BE(16), 640);
  await field('Background').fill('<i>mauve');
  await see('"<i>mauve"');
  assert.equal(await field('Background').getAttribute('aria-invalid'), 'true');
  assert.equal(await field('URL').inputValue(), '');
}

async function solveCaptcha() {
  const pictureAfter = async (action) => {
    const loaded = page.waitForResponse((response) => response.url().endsWith('/image') && response.ok());
    await action();
    await loaded;
  };
  const answer = (text) => pictureAfter(() => field('Answer').fill(text).then(() => press('Check')));
  await pictureAfter(() => open('Captcha'));
  await pictureAfter(() => field('Your own text').fill("it's"));
  assert.ok(JSON.parse(runInShell(await copy('Make one'))).image_url);
  await answer('other');
  await see('That was not it.');
  await answer("IT'S");
  await see('Correct.');
}

async function solveChallenge() {
  await press('Solve a challenge');
  await see('Solved with');
  await press('Verify');
  await see('Passed.');
  await press('Verify');
  await see('a payload passes only once');
  assert.deepEqual(JSON.parse(runInShell(await copy('Verify the payload'))), { success: false, reason: 'not_found' });
}

async function fitPhone() {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const section of ['Library', 'Source', 'Chart', 'Captcha']) {
    await open(section);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), section);
  }
}

try {
  await page.goto('/');
  if (key) await enterKey();
  for (const step of [uploadFiles, renderImage, editAndDelete, dropPasteAndPage, trySource, generate, solveCaptcha, solveChallenge, fitPhone]) await step();
  assert.deepEqual(faults, []);
  assert.deepEqual(refusals, [
    ...(key ? ['401 /v1/images', '401 /v1/images'] : []),
    '415 /v1/images', '404 /v1/sources/photos/none.png', '403 /v1/fetch', '400 /v1/text',
  ]);
  console.log('The tour is complete.');
} finally {
  faults.forEach((fault) => console.error(fault));
  await browser.close();
}
