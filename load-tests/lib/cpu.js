// Where processor time goes, by kind of thread, from Linux's scheduler statistics.
import { readFileSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const KINDS = { workers: /^tintype-worker/, 'event loops': /^vert\.x-event/, JIT: /^C\d Compiler/, GC: /^(GC|G1) / };

function readThreads(pid, kindOf) {
  return readdirSync(`/proc/${pid}/task`).flatMap((id) => {
    try {
      const [name, statistics] = ['comm', 'schedstat'].map((file) => readFileSync(`/proc/${pid}/task/${id}/${file}`, 'utf8'));
      return [[id, { kind: kindOf(name), ms: parseInt(statistics) / 1e6 }]];
    } catch {
      return []; // The thread has just ended.
    }
  });
}

/** Runs `action`, and adds `cpu` to its result: each kind's percentage of the machine meanwhile. */
export async function profiled(pid, action) {
  const read = () =>
    new Map([
      ...readThreads(pid, (name) => Object.keys(KINDS).find((kind) => KINDS[kind].test(name)) ?? 'other'),
      ...readThreads(process.pid, () => 'load generator'),
    ]);
  const [before, begun] = [read(), performance.now()];
  const result = await action();
  const available = (performance.now() - begun) * availableParallelism();
  const cpu = Object.fromEntries([...Object.keys(KINDS), 'other', 'load generator'].map((kind) => [kind, 0]));
  for (const [id, { kind, ms }] of read()) cpu[kind] += (100 * (ms - (before.get(id)?.ms ?? 0))) / available;
  return { ...result, cpu };
}
