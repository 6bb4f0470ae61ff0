// Coverage-guided fuzzing of Tintype's parsers. Arguments: [SECONDS] [TARGET…]
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { main, root, start, tempFolder, until } from './lib/processes.js';

const JAZZER = '0.30.0';
const PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.11.0';
const TARGETS = {
  multipart: { name: 'api.upload.MultipartFuzzer', maxBytes: 512 },
  requests: { name: 'RequestsFuzzer', maxBytes: 8192 },
  chart: { name: 'generate.chart.ChartFuzzer', maxBytes: 4096 },
  images: { name: 'imaging.imageio.ImagesFuzzer', maxBytes: 4096 },
  heif: { name: 'imaging.heif.HeifFuzzer', maxBytes: 2048 },
  credits: { name: 'imaging.credits.CreditsFuzzer', maxBytes: 4096 },
  svg: { name: 'imaging.vector.SvgFuzzer', maxBytes: 2048 },
  headers: { name: 'api.access.HeadersFuzzer', maxBytes: 2048 },
};
// These look for faults in technology that the parsers do not use, and slow the start. The hook
// ServerSideRequestForgery stays on: it stops any connection before it is made and reports it.
const UNUSED_HOOKS = `
  ClojureLangHooks Deserialization ExpressionLanguageInjection FilePathTraversal LdapInjection
  NamingContextLookup OsCommandInjection ReflectiveCall RegexInjection ScriptEngineInjection
  SqlInjection TemplateInjection UnsafeSanitizer XPathInjection XmlParserSsrfGuidance`
  .trim()
  .split(/\s+/)
  .map((name) => `com.code_intelligence.jazzer.sanitizers.${name}`);
const HANG_SECONDS = 30;
const output = join(root, 'target/fuzz');

const given = process.argv.slice(2);
const seconds = /^\d+$/.test(given[0]) ? Number(given.shift()) : 600;
const chosen = given.length > 0 ? given : Object.keys(TARGETS);

const run = (command, args) =>
  execFileSync(command, args, { cwd: root, encoding: 'utf8', stdio: ['ignore', 'pipe', 2] });

/** The java command line, on a copy of the classes so that a build does not disturb the run. */
function prepare() {
  const copy = tempFolder();
  const maven = (artifact, ...goals) =>
    run('mvn', [
      ...['-q', '-B', '-Dquick', ...goals, `${PLUGIN}:copy`, `-DoutputDirectory=${copy}`],
      `-Dartifact=com.code-intelligence:${artifact}:${JAZZER}`,
    ]);
  maven('jazzer-api');
  maven('jazzer', 'test-compile', `${PLUGIN}:copy-dependencies`);
  for (const folder of ['classes', 'test-classes']) {
    cpSync(join(root, 'target', folder), join(copy, folder), { recursive: true });
  }
  const path = ['classes', 'test-classes', '*'];
  const home = run('sh', ['-c', '. src/main/assembly/find-java.sh && find_java java']).trim();
  return [
    join(home, 'bin/java'),
    `@${join(root, 'src/main/assembly/jvm.options')}`,
    ...['-Xmx256m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-OmitStackTraceInFastThrow'],
    ...['-XX:+EnableDynamicAgentLoading', `-Djava.io.tmpdir=${copy}`],
    ...['-cp', path.map((entry) => join(copy, entry)).join(':')],
  ];
}

/** Runs Jazzer until its time is up or a hang ends it. With no time, it replays the corpus. */
async function jazzer(java, target, folder, time) {
  const child = start(
    'nice',
    [
      ...['-n', '10', ...java, 'com.code_intelligence.jazzer.Jazzer'],
      `--target_class=dev.tintype.${TARGETS[target].name}`,
      '--instrumentation_includes=dev.tintype.**',
      '--custom_hook_includes=dev.tintype.**',
      `--disabled_hooks=${UNUSED_HOOKS.join(':')}`,
      ...['--keep_going=100', `--reproducer_path=${tempFolder()}`, '-artifact_prefix=findings/'],
      ...['-dict=dictionary', `-max_len=${TARGETS[target].maxBytes}`, `-timeout=${HANG_SECONDS}`],
      ...['-print_final_stats=1', time > 0 ? `-max_total_time=${time}` : '-runs=0', 'corpus'],
    ],
    { cwd: folder, onOutput: (data) => appendFileSync(join(folder, 'log'), data) },
  );
  await until(`${target} to end`, () => !child.isRunning(), time + 600);
  const last = (pattern) => Number([...child.log().matchAll(pattern)].at(-1)?.[1] ?? 0);
  const runs = last(/number_of_executed_units: (\d+)/g);
  if (runs === 0) throw new Error(`${target} did not run; see ${join(folder, 'log')}`);
  return { runs, edges: last(/ cov: (\d+)/g) };
}

async function fuzz(java, target) {
  const folder = join(output, target);
  const findings = join(folder, 'findings');
  mkdirSync(findings, { recursive: true });
  // Earlier findings join the corpus, so each counts again until it is fixed.
  cpSync(findings, join(folder, 'corpus'), { recursive: true });
  readdirSync(findings).forEach((name) => rmSync(join(findings, name)));
  rmSync(join(folder, 'log'), { force: true });
  const name = `dev.tintype.${TARGETS[target].name}`;
  run(java[0], [...java.slice(1), 'dev.tintype.Fuzzing', name, folder]);

  const end = Date.now() + seconds * 1000;
  const left = () => Math.max(0, Math.ceil((end - Date.now()) / 1000));
  const total = { runs: 0, edges: 0 };
  do {
    const { runs, edges } = await jazzer(java, target, folder, left());
    total.runs += runs;
    total.edges = Math.max(total.edges, edges);
  } while (left() > 0);
  const found = readdirSync(findings).filter((file) => !file.startsWith('slow-unit'));
  return { target, seconds, ...total, findings: found.length };
}

await main(async () => {
  const unknown = chosen.find((target) => !Object.hasOwn(TARGETS, target));
  if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(TARGETS).join(', ')}`);
  const java = prepare();
  const results = await Promise.all(chosen.map((target) => fuzz(java, target)));
  console.table(results);
  console.log(`Each target's log, corpus and findings are in ${output}.`);
  return results.every((result) => result.findings === 0);
});
