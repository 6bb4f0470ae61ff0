// A place to try a file of a named source, or a URL.
import { withQuery } from './api.js';
import { box, el, heading } from './dom.js';
import { controls, text, wide } from './fields.js';
import { renderingFields } from './image.js';
import { preview } from './preview.js';

const LEAD = 'Images where they already are. Give a source’s name and a path, or a URL that this service may fetch.';
const HINT = 'The picture appears here once a file is named.';

/** The route and its own query, or null for text that does not name a file. */
function locate(place) {
  if (/^\w+:/.test(place)) return /^\w+:\/*$/.test(place) ? null : ['/v1/fetch', { url: place }];
  const [name, ...path] = place.split('/').filter(Boolean);
  // The browser would resolve dots itself, and ask some other route.
  if (!path.length || [name, ...path].some((part) => /^\.\.?$/.test(part))) return null;
  return [`/v1/sources/${[name.toLowerCase(), ...path].map(encodeURIComponent).join('/')}`, {}];
}

export function sourceView() {
  const settings = controls([wide(text('url', 'Source and path, or URL', 'photos/2030/harbour.jpg')), ...renderingFields()], refresh);
  const result = preview(settings.blame);

  function refresh() {
    const { url, ...values } = settings.values();
    const place = url.trim();
    const found = locate(place);
    if (!found) {
      result.clear(HINT);
      return;
    }
    const [path, own] = found;
    const query = { ...own, ...values };
    result.show({ url: withQuery(path, query), doubleUrl: (values.w || values.h) && withQuery(path, { ...query, dpr: 2 }), alt: place });
  }

  settings.fill({ w: 640 });
  refresh();
  return box('view', heading('Source', LEAD), box('bench', box('card', el('h2', {}, 'Rendering'), settings.element), result.element));
}
