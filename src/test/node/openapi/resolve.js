// Prints an OpenAPI file as JSON, with every $ref replaced by its target.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

const root = parse(readFileSync(process.argv[2], 'utf8'), { maxAliasCount: -1 });
const follow = (value) =>
  value?.$ref ? follow(value.$ref.split('/').slice(1).reduce((node, key) => node[key], root)) : value;
console.log(JSON.stringify(root, (_, value) => follow(value)));
