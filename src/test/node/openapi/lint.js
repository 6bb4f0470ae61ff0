// Lints an OpenAPI file with Redocly's recommended rules. A warning fails too.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { status } = spawnSync(
  process.execPath,
  [here('node_modules/.bin/redocly'), 'lint', process.argv[2], '--format=stylish', '--config', here('redocly.yaml')],
  { stdio: 'inherit', env: { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' } },
);
process.exit(status ?? 1);
