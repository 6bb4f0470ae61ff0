// One stored file: its renderings, its title and description, and its deletion.
import { call, withQuery } from './api.js';
import { box, button, el, form, heading, notice, openDialog, submit } from './dom.js';
import { choice, controls, lines, number, text, wide } from './fields.js';
import { nameOf, summaryOf } from './gallery.js';
import { preview } from './preview.js';

const GRAVITIES = ['center', 'smart', 'north', 'northeast', 'east', 'southeast', 'south', 'southwest', 'west', 'northwest'];

export const renderingFields = () => [
  number('w', 'Width'), number('h', 'Height'),
  choice('fit', 'Fit', ['inside', 'cover', 'contain', 'fill']), choice('gravity', 'Gravity', GRAVITIES),
  choice('format', 'Format', ['default', 'auto', 'jpeg', 'png', 'webp', 'avif', 'gif']), number('q', 'Quality'),
  choice('trim', 'Trim border', ['false', 'true']), text('pad', 'Padding', '0'),
  text('radius', 'Corner radius', 'pixels or max'), number('pixelate', 'Pixelate', 'off'),
  text('brightness', 'Brightness', '1'), text('contrast', 'Contrast', '1'), text('saturation', 'Saturation', '1'),
];

function rendering(record) {
  const settings = controls(renderingFields(), refresh);
  const result = preview(settings.blame);

  function refresh() {
    const values = settings.values();
    result.show({
      url: withQuery(record.urls.render, values),
      doubleUrl: (values.w || values.h) && withQuery(record.urls.render, { ...values, dpr: 2 }),
      alt: nameOf(record),
    });
  }

  settings.fill({ w: Math.min(640, record.width), format: 'webp' });
  refresh();
  return { card: box('card', el('h2', {}, 'Rendering'), settings.element), result: result.element, refresh };
}

function confirmDeletion(record, onConfirmed) {
  const dialog = openDialog(
    'Delete this file?',
    el('p', {}, `“${nameOf(record)}” and every URL made from it will stop working. This cannot be undone.`),
    box('row', button('Keep it', () => dialog.close()), button('Delete for good', () => {
      dialog.close();
      onConfirmed();
    }, 'danger')),
  );
}

function details(record, onSaved, onDeleted) {
  const url = `/v1/images/${record.id}`;
  const status = notice();
  const remove = () => call('DELETE', url).then(onDeleted, status.fail);
  const editor = form('fields', save, wide(text('title', 'Title')), lines('description', 'Description', 2),
    box('row wide', submit('Save'), button('Delete', () => confirmDeletion(record, remove), 'danger')));
  const { title, description } = editor.elements;
  title.value = record.title ?? '';
  description.value = record.description ?? '';
  editor.oninput = () => status.say('');

  function save() {
    call('PATCH', url, { title: title.value || null, description: description.value || null }).then((saved) => {
      status.say('Saved.', 'good');
      onSaved(saved);
    }, status.fail);
  }

  return box('card', el('h2', {}, 'Details'), editor, status.element);
}

export async function imageView(id, library) {
  const record = await call('GET', `/v1/images/${encodeURIComponent(id)}`);
  const top = heading(nameOf(record), summaryOf(record));
  const render = record.urls.render && rendering(record);
  const onSaved = (saved) => {
    Object.assign(record, saved);
    top.firstChild.textContent = nameOf(record);
    library.changed(record);
    render?.refresh();
  };
  const onDeleted = () => {
    library.removed(record);
    location.replace('#library');
  };
  const result = render?.result ?? box('card result', box('stage', 'This file is not an image, so it has no renderings.'));
  return box('view', top, box('bench', box('stack', render?.card, details(record, onSaved, onDeleted)), result));
}
