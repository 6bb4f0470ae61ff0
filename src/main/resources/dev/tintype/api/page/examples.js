// What each generator offers: its controls, its examples and the path that they go to.
import { check, choice, lines, number, text, wide } from './fields.js';

const FORMATS = ['png', 'svg', 'webp', 'jpeg'];

export const GENERATORS = {
  text: {
    title: 'Text',
    lead: 'Banners and placeholders from a URL. The words are wrapped and sized to fit.',
    fields: () => [
      lines('text', 'Text', 2), number('w', 'Width', '400'), number('h', 'Height', '300'),
      text('bg', 'Background', 'black'), text('color', 'Color', 'readable'),
      choice('align', 'Align', ['center', 'left', 'right']), choice('format', 'Format', FORMATS), check('bold', 'Bold'),
    ],
    request: (values) => ({ path: '/v1/text', values, alt: values.text || 'Placeholder' }),
    examples: {
      Banner: { text: 'Coming soon', w: 640, h: 280, bg: '17695f', color: 'fdf3dc', bold: true },
      Placeholder: { w: 480, h: 320, bg: 'e4e0d8', color: '6b665c' },
      Greetings: { text: 'Hello\nΓειά σου\nПривет', w: 480, h: 320, bg: 'midnightblue', align: 'left' },
    },
  },
  avatar: {
    title: 'Avatar',
    lead: 'Initials for people without a photo. A name always gets the same color.',
    fields: () => [
      wide(text('name', 'Name')), number('size', 'Size', '128'), choice('shape', 'Shape', ['square', 'rounded', 'circle']),
      text('bg', 'Background', 'from the name'), text('color', 'Color', 'readable'),
      number('length', 'Letters', '2'), choice('format', 'Format', FORMATS), check('bold', 'Bold'),
    ],
    request: (values) => ({ path: '/v1/avatar', values, alt: values.name || 'Avatar' }),
    examples: {
      Person: { name: 'Mia van der Berg', size: 192, shape: 'circle' },
      'E-mail': { name: 'jo.park@example.org', size: 192, shape: 'rounded', bold: true },
      Nobody: { size: 192, shape: 'circle' },
    },
  },
  barcode: {
    title: 'Barcode',
    lead: 'Eight kinds of code, drawn in whole pixels so that they scan.',
    fields: () => [
      lines('data', 'Data', 2),
      choice('type', 'Type', ['qr', 'pdf417', 'datamatrix', 'aztec', 'code128', 'code39', 'ean13', 'upca']),
      number('bar_width', 'Module width'), text('bg', 'Background', 'white'), text('color', 'Color', 'black'),
      choice('rotate', 'Rotate', ['0', '90', '180', '270']), choice('format', 'Format', FORMATS),
    ],
    request: ({ type, ...values }) => ({ path: `/v1/barcode/${type || 'qr'}`, values, alt: values.data }),
    examples: {
      Link: { data: 'https://example.org', bar_width: 8 },
      Shipping: { type: 'pdf417', data: 'Parcel 0042, 3.2 kg, dock 7, keep dry and this way up' },
      Product: { type: 'ean13', data: '200123456789', bar_width: 3 },
    },
  },
  chart: {
    title: 'Chart',
    lead: 'A Chart.js configuration as an image, for e-mails and reports.',
    fields: () => [
      lines('c', 'Configuration', 9, 'code'), number('w', 'Width', '500'), number('h', 'Height', '300'),
      text('bg', 'Background', 'white'), choice('format', 'Format', FORMATS),
    ],
    request: (values) => ({ path: '/v1/chart', values, alt: 'Chart', scalable: true }),
    examples: {
      Bars: { w: 600, h: 340, c: `{type: 'bar', data: {
  labels: ['Q1', 'Q2', 'Q3', 'Q4'],
  datasets: [
    {label: 'Prints',
     data: [12, 19, 14, 23]},
    {label: 'Frames',
     data: [7, 11, 9, 16]}]}}` },
      Line: { w: 600, h: 340, bg: '1b2322', c: `{type: 'line', data: {
  labels: ['Mon', 'Tue', 'Wed', 'Thu'],
  datasets: [
    {label: 'Visitors', fill: true,
     data: [320, 410, 380, 560]}]}}` },
      Doughnut: { c: `{type: 'doughnut', data: {
  labels: ['WebP', 'JPEG', 'PNG'],
  datasets: [{data: [58, 31, 11]}]}}` },
    },
  },
};
