// Runs wrk against loopback.
import { start } from './processes.js';

/** Resolves to what it printed. Arguments after the URL go to a Lua script. */
export async function wrk(options, url, ...scriptArguments) {
  const run = start('wrk', ['-t1', ...options, url, ...scriptArguments]);
  await run.exited;
  return (await run.printed(/Requests\/sec[^]*/)).input;
}
