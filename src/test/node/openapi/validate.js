// Reads [{what, schema, value, header}] and prints a line for each value that breaks its schema.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
const compiled = new Map();
for (const { what, schema, value, header } of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const key = JSON.stringify(schema);
  if (!compiled.has(key)) compiled.set(key, ajv.compile(schema));
  const validate = compiled.get(key);
  if (!validate(header && schema.type === 'integer' ? Number(value) : value)) {
    console.log(`${what}: ${ajv.errorsText(validate.errors)} in ${JSON.stringify(value)}`);
  }
}
