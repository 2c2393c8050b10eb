import { useEngine } from '@uq/conformal';
import type { Peer } from '../support/python-peer.ts';
import { printTable } from '../support/report.ts';
import { interleave, type Trial, timed } from '../support/timing.ts';
import { fastestUsage, type PeerRun, shareWorkload } from './peers.ts';
import { calibrateAndPredict, METHODS, type Quality, qualityOf, type Workload } from './workload.ts';

type Method = (typeof METHODS)[number];

/** Our seconds for each method, and those of the faster peer where there is one. */
export type Comparison = Record<Method, { ours: number; peer?: number }>;

interface Contender extends Quality {
  name: string;
  method: Method;
  trial: Trial;
  seconds: number;
}

function ours(workload: Workload, method: Method): Contender {
  const work = (): number[][] => calibrateAndPredict(workload, method);
  return { name: '@uq/conformal', method, trial: timed(work), seconds: 0, ...qualityOf(work(), workload) };
}

async function theirs(peer: Peer, method: Method): Promise<Contender> {
  const usage = await fastestUsage(peer, method);
  const run = (): Promise<PeerRun> => peer.call('run', { method, ...usage });
  const name = [peer.version, ...Object.entries(usage).map((entry) => entry.join(' '))].join(', ');
  return { name, method, trial: async () => (await run()).seconds, ...(await run()) };
}

/** Times every method beside every peer that has it, and prints the table. */
export async function compare(workload: Workload, peers: readonly Peer[]): Promise<Comparison> {
  await shareWorkload(peers, workload);
  const lines: { own: Contender; rivals: Contender[] }[] = [];
  for (const method of METHODS) {
    const rivals: Contender[] = [];
    for (const peer of method === 'ecp' ? [] : peers) rivals.push(await theirs(peer, method));
    lines.push({ own: ours(workload, method), rivals: rivals.sort((a, b) => a.seconds - b.seconds) });
  }
  // A peer that took half as long again as the other is out of the race, and keeps the time of its one run.
  const racing = lines.flatMap(({ own, rivals }) => [
    own,
    ...rivals.filter(({ seconds }) => seconds < 1.5 * rivals[0].seconds),
  ]);
  const trials = Object.fromEntries(racing.map(({ trial }, i) => [i, trial]));
  for (const { own } of lines) await own.trial();
  const medians = await interleave(trials, { rounds: 3, warmUps: 0 });
  for (const [i, contender] of racing.entries()) contender.seconds = medians[i];
  printTable([
    ['method', 'by', 'seconds', 'coverage', 'mean size'],
    ...lines
      .flatMap(({ own, rivals }) => [own, ...rivals])
      .map(({ method, name, seconds, coverage, meanSize }) => [
        method,
        name,
        seconds.toFixed(3),
        coverage.toFixed(3),
        meanSize.toFixed(2),
      ]),
  ]);
  const entries = lines.map(({ own, rivals }) => [
    own.method,
    { ours: own.seconds, peer: rivals[0] && Math.min(...rivals.map(({ seconds }) => seconds)) },
  ]);
  return Object.fromEntries(entries);
}

/** LAC's speed over that of one peer at its best batch size, in each of five runs that choose that size anew. */
export async function compareFiveTimes(workload: Workload, peer: Peer): Promise<number[]> {
  const rows = [['LAC, seconds', 'beside', 'seconds', 'our speed']];
  const leads: number[] = [];
  for (let run = 0; run < 5; run++) {
    const [own, rival] = [ours(workload, 'lac'), await theirs(peer, 'lac')];
    const [a, b] = Object.values(await interleave({ own: own.trial, rival: rival.trial }));
    leads.push(b / a);
    rows.push([a.toFixed(3), rival.name, b.toFixed(3), `${(b / a).toFixed(2)}×`]);
  }
  printTable(rows);
  return leads;
}

/** LAC beside the peers in their plainest use, which is the last that each lists: one call, on every core. */
export async function compareOneCall(workload: Workload, peers: readonly Peer[]): Promise<Comparison['lac']> {
  const trials: Record<string, Trial> = { ours: timed(() => calibrateAndPredict(workload, 'lac')) };
  for (const peer of peers) {
    const usage = (await peer.call<object[]>('usages', { method: 'lac' })).at(-1);
    trials[peer.version] = async () => (await peer.call<PeerRun>('run', { method: 'lac', ...usage })).seconds;
  }
  const seconds = await interleave(trials);
  printTable([
    ['LAC in one call', 'seconds'],
    ...Object.entries(seconds).map(([name, time]) => [name, time.toFixed(3)]),
  ]);
  return { ours: seconds.ours, peer: peers[0] && Math.min(...peers.map(({ version }) => seconds[version])) };
}

/** LAC beside one plain read of its logits on one thread, which nothing on one thread can beat. */
export async function comparePlainRead(workload: Workload): Promise<void> {
  const [bytes, same] = [0, 1].map(() => Buffer.from(workload.logits.buffer));
  const { lac, read } = await interleave({
    lac: timed(() => calibrateAndPredict(workload, 'lac')),
    // memcmp of the bytes with themselves fetches each once, with the processor's widest loads.
    read: timed(() => Buffer.compare(bytes, same)),
  });
  printTable([
    ['LAC, seconds', 'one plain read', 'ratio'],
    [lac.toFixed(3), read.toFixed(3), `${(lac / read).toFixed(1)}×`],
  ]);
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
