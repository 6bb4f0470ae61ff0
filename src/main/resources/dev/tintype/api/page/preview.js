// The live result of a URL: the picture, its figures and the snippets that reproduce it.
import { fetchPicture, signed } from './api.js';
import { box, bytes, el, notice } from './dom.js';
import { absolute, curlGet, imgTag, snippet } from './snippets.js';

const formatOf = (blob) => blob.type.match(/\/(\w+)/)[1];

async function load({ url, doubleUrl, alt }) {
  const urls = { url: await signed(url), doubleUrl: doubleUrl && (await signed(doubleUrl)) };
  const answer = await fetchPicture(urls.url);
  const image = el('img', { alt: `Preview: ${alt}`, src: URL.createObjectURL(answer.blob) });
  try {
    await image.decode();
  } catch {
    throw new Error(`This browser cannot show ${answer.blob.type}.`);
  } finally {
    URL.revokeObjectURL(image.src);
  }
  return { ...urls, ...answer, image, alt, width: image.naturalWidth, height: image.naturalHeight };
}

function figuresOf({ width, height, blob, milliseconds, headers }) {
  return Object.entries({
    Pixels: `${width} × ${height}`,
    Format: formatOf(blob).toUpperCase(),
    Bytes: bytes(blob.size),
    Time: `${Math.round(milliseconds)} ms`,
    Cache: /\bhit\b/.test(headers.get('Cache-Status')) ? 'hit' : 'miss',
  }).map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', {}, value)));
}

/** `blame` is told which parameter the service refused, if any. */
export function preview(blame) {
  const stage = box('stage');
  const figures = el('dl', { className: 'figures' });
  const status = notice();
  const [link, tag, curl] = ['URL', 'HTML', 'curl'].map(snippet);
  const element = box('card result', stage, figures, status.element, link.element, tag.element, curl.element);
  let latest;

  function succeed(result) {
    const ignored = result.headers.get('Tintype-Ignored');
    stage.replaceChildren(result.image);
    figures.replaceChildren(...figuresOf(result));
    status.say(ignored ? `Had no effect: ${ignored}` : '');
    link.set(absolute(result.url));
    tag.set(imgTag(result));
    curl.set(curlGet(result.url, formatOf(result.blob)));
  }

  function forget() {
    figures.replaceChildren();
    [link, tag, curl].forEach((line) => line.set(''));
  }

  function fail(error) {
    status.fail(error);
    forget();
  }

  /** Shows a hint in place of a picture. An answer that is still on its way is dropped. */
  function clear(hint) {
    latest = null;
    stage.ariaBusy = 'false';
    stage.replaceChildren(hint);
    status.say('');
    blame();
    forget();
  }

  async function show(request) {
    latest = request;
    stage.ariaBusy = 'true';
    const { result, error } = await load(request).then((result) => ({ result }), (error) => ({ error }));
    // Answers can arrive out of order.
    if (latest !== request) return;
    stage.ariaBusy = 'false';
    stage.classList.toggle('stale', Boolean(error));
    blame(error?.parameter);
    if (error) fail(error);
    else succeed(result);
  }

  return { element, show, clear };
}
