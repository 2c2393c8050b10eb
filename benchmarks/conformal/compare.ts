import { useEngine } from '@uq/conformal';
import type { Peer } from '../support/python-peer.ts';
import { printTable } from '../support/report.ts';
import { interleave, type Trial, timed } from '../support/timing.ts';
import { fastestBatch, type PeerRun, shareWorkload } from './peers.ts';
import { calibrateAndPredict, METHODS, type Quality, qualityOf, type Workload } from './workload.ts';

type Method = (typeof METHODS)[number];

/** Our seconds for each method, and those of the faster peer where there is one. */
export type Comparison = Record<Method, { ours: number; peer?: number }>;

interface Contender extends Quality {
  name: string;
  method: Method;
  isPeer: boolean;
  trial: Trial;
}

function ours(workload: Workload, method: Method): Contender {
  const work = (): number[][] => calibrateAndPredict(workload, method);
  return { name: '@uq/conformal', method, isPeer: false, trial: timed(work), ...qualityOf(work(), workload) };
}

async function theirs(peer: Peer, method: Method): Promise<Contender> {
  const { batch, coverage, meanSize } = await fastestBatch(peer, method);
  const trial = async (): Promise<number> => (await peer.call<PeerRun>('run', { method, batch })).seconds;
  return { name: `${peer.version}, batches of ${batch}`, method, isPeer: true, trial, coverage, meanSize };
}

/** Times every method beside every peer that has it, and prints the table. */
export async function compare(workload: Workload, peers: readonly Peer[]): Promise<Comparison> {
  await shareWorkload(peers, workload);
  const contenders: Contender[] = [];
  for (const method of METHODS) {
    contenders.push(ours(workload, method));
    for (const peer of method === 'ecp' ? [] : peers) contenders.push(await theirs(peer, method));
  }
  const trials = Object.fromEntries(contenders.map(({ trial }, i) => [i, trial]));
  const seconds = await interleave(trials, { rounds: peers.length > 0 ? 3 : 7, warmUps: 0 });
  printTable([
    ['method', 'by', 'seconds', 'coverage', 'mean size'],
    ...contenders.map(({ method, name, coverage, meanSize }, i) => [
      method,
      name,
      seconds[i].toFixed(3),
      coverage.toFixed(3),
      meanSize.toFixed(2),
    ]),
  ]);
  const comparison = {} as Comparison;
  for (const [i, { method, isPeer }] of contenders.entries()) {
    if (isPeer) comparison[method].peer = Math.min(seconds[i], comparison[method].peer ?? Infinity);
    else comparison[method] = { ours: seconds[i] };
  }
  return comparison;
}

/** Our seconds for each method without WebAssembly. */
export async function timeFallback(workload: Workload): Promise<Record<string, number>> {
  useEngine('javascript');
  const trials = METHODS.map(
    (method) => [method, timed(() => calibrateAndPredict(workload, method))] as const,
  );
  const seconds = await interleave(Object.fromEntries(trials), { rounds: 1, warmUps: 0 });
  useEngine('simd');
  return seconds;
}
