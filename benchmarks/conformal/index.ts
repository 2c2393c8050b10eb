// Calibrates on 15,000 rows of 1,000 float32 logits and predicts 35,000, beside TorchCP and MAPIE.
import { type Method, useEngine } from '@uq/conformal';
import { checkTargets, printTable } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import { interleave, timed } from '../support/timing.ts';
import { compare, compareFiveTimes, compareOneCall, comparePlainRead, timeFallback } from './compare.ts';
import { startPeers } from './peers.ts';
import {
  calibrateAndPredict,
  createWorkload,
  METHODS,
  STRONG,
  sliceRows,
  WEAK,
  type Workload,
} from './workload.ts';

/** The time for all rows over that for a tenth. Each tenth takes a turn, so that none is served from the cache. */
async function tenfoldTime(workload: Workload, method: Method): Promise<number> {
  const rows = workload.labels.length / 10;
  const tenths = Array.from({ length: 10 }, (_, i) => sliceRows(workload, i * rows, rows));
  const seconds = await interleave({
    whole: timed(() => calibrateAndPredict(workload, method)),
    tenths: timed(() => tenths.map((tenth) => calibrateAndPredict(tenth, method).length)),
  });
  return seconds.whole / (seconds.tenths / 10);
}

useEngine('simd');
const peers = await startPeers();
const workload = createWorkload(STRONG);
const times = await compare(workload, peers);
const oneCall = await compareOneCall(workload, peers);
const torchcp = peers.find(({ version }) => version.startsWith('TorchCP'));
const leads = torchcp && (await compareFiveTimes(workload, torchcp));
for (const peer of peers) peer.close();
await comparePlainRead(workload);

const growth: number[] = [];
for (const method of METHODS) growth.push(await tenfoldTime(workload, method));
const megabytes = METHODS.map((method) => runAlone<number>(new URL('memory.ts', import.meta.url), method));

console.log('A weak model, whose sets are large:\n');
await compare(createWorkload(WEAK), []);

const fallback = await timeFallback(workload);
printTable([
  ['method', 'extra MB', '10× the rows', 'seconds without WebAssembly'],
  ...METHODS.map((method, i) => [
    method,
    megabytes[i].toFixed(1),
    `${growth[i].toFixed(1)}×`,
    fallback[method].toFixed(2),
  ]),
]);

const lead = ({ ours, peer }: { ours: number; peer?: number }): number | undefined => peer && peer / ours;
checkTargets([
  {
    name: 'LAC over TorchCP, the least of five runs',
    measured: leads && Math.min(...leads),
    atLeast: 1.2,
    unit: '×',
  },
  { name: 'LAC, the same with peers in one call', measured: lead(oneCall), atLeast: 1.2, unit: '×' },
  { name: 'APS, speed over the faster peer', measured: lead(times.aps), atLeast: 8, unit: '×' },
  { name: 'RAPS, speed over the faster peer', measured: lead(times.raps), atLeast: 8, unit: '×' },
  { name: 'ECP, time over our LAC', measured: times.ecp.ours / times.lac.ours, atMost: 3, unit: '×' },
  { name: 'Memory beyond input and sets', measured: Math.max(...megabytes), atMost: 50, unit: ' MB' },
  { name: 'Time for ten times the rows', measured: Math.max(...growth), atMost: 12, unit: '×' },
]);
