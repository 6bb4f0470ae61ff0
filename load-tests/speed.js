// Throughput and quality against sharp, ipx, nginx and PHP. PHOTO_FOLDER SCREENSHOT.png [--no-crops] [SCENARIO…]
// packages: libjxl-devtools php-cli php-gd postgresql-client unzip wrk
// servers: nginx php-fpm
import { startSharp } from './lib/against-sharp.js';
import { main, startTintype } from './lib/processes.js';
import { median, spread } from './lib/stats.js';
import { animationScenarios } from './scenarios/animations.js';
import { avatarScenarios } from './scenarios/avatars.js';
import { avifScenario } from './scenarios/modern-formats.js';
import { replicaScenarios } from './scenarios/replicas.js';
import { resizingScenarios } from './scenarios/resizing.js';
import { sourceScenarios } from './scenarios/sources.js';

const ROUNDS = 9;
const WARM_UP_SECONDS = 10;

async function compare(name, { peer, target, ours, theirs, others = {}, quality, warmUp, stop, rounds = ROUNDS }) {
  const sides = [ours, theirs, ...Object.values(others)].map((run) => ({ run, rates: [] }));
  let turn = 0;
  await warmUp?.();
  for (const { run } of sides) {
    for (let end = Date.now() + WARM_UP_SECONDS * 1000; Date.now() < end; ) await run(turn++);
  }
  // They take turns to go first.
  for (let round = 0; round < rounds; round++, turn++) {
    for (const side of round % 2 ? sides.toReversed() : sides) side.rates.push(await side.run(turn));
  }
  const [own, other, ...further] = sides.map((side) => side.rates);
  const ratio = median(own) / median(other);
  const judged = await quality();
  await stop?.();
  console.log(
    `${name}: ${ratio.toFixed(2)} times ${peer} (target ${target}${ratio >= target ? '' : ', MISSED'})\n` +
      `  a second: ${spread(own)} against ${spread(other)}\n` +
      Object.keys(others).map((label, i) => `  ${(median(own) / median(further[i])).toFixed(2)} times ${label}, at ${spread(further[i])}\n`).join('') +
      `  quality${judged.passed ? '' : ' MISSED'}: ${judged.text}`,
  );
  return ratio >= target && judged.passed;
}

await main(async () => {
  const [photos, screenshot, ...chosen] = process.argv.slice(2).filter((word) => word !== '--no-crops');
  if (!screenshot) throw new Error('usage: load-tests/run speed PHOTO_FOLDER SCREENSHOT.png [--no-crops] [SCENARIO…]');
  const tintype = await startTintype();
  const peer = await startSharp(photos, !process.argv.includes('--no-crops'));
  let avatars;
  const avatar = async (name) => (await (avatars ??= avatarScenarios(tintype)))[name];
  // Each is set up only if it is run.
  const scenarios = {
    ...resizingScenarios(tintype, peer, screenshot),
    ...animationScenarios(tintype, peer),
    ...replicaScenarios(peer),
    ...sourceScenarios(peer),
    avif: () => avifScenario(tintype, peer),
    cached: () => avatar('cached'),
    uncached: () => avatar('uncached'),
  };
  const verdicts = [];
  for (const name of chosen.length ? chosen : Object.keys(scenarios)) {
    if (!scenarios[name]) throw new Error(`the scenarios are ${Object.keys(scenarios).join(', ')}`);
    verdicts.push(await compare(name, await scenarios[name]()));
  }
  return verdicts.every(Boolean);
});
