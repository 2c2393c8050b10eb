// Prediction intervals beside MAPIE and crepes: speed, the memory of CV+, and agreement on the tables in UQ_DATA.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { calibrateIntervals } from '@uq/conformal/regression';
import { startPeer } from '../support/python-peer.ts';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import { interleave, type Trial, timed } from '../support/timing.ts';
import { compareWithMapie, followBikes } from './real-data.ts';
import { simulate } from './workload.ts';

const ROWS = 1_000_000;
const FORMS = ['bounds', 'predict'] as const;
const PEERS = ['MAPIE', 'crepes'];

const peer = await startPeer('MAPIE and crepes', new URL('peers.py', import.meta.url));
const data = simulate(ROWS);
const trials: Record<string, Trial> = {};
for (const form of FORMS) trials[form] = timed(() => calibrateIntervals(data)[form](data));
if (peer) for (const library of PEERS) trials[library] = () => peer.call('seconds', { library, rows: ROWS });
const seconds = await interleave(trials, { rounds: 9 });
console.log(peer?.version ?? '');
printTable([
  ['a million rows to calibrate, and a million to predict', 'ms'],
  ...Object.entries(seconds).map(([name, taken]) => [name, (1000 * taken).toFixed(0)]),
]);
const targets: Target[] = FORMS.flatMap((form) =>
  PEERS.map((library) => ({
    name: `${form}: time over ${library}'s`,
    measured: peer && seconds[form] / seconds[library],
    unit: '×',
    atMost: 1,
  })),
);

const cvPlus = runAlone<{ megabytes: number; seconds: number }>(
  new URL('memory.ts', import.meta.url),
  '50000',
);
targets.push({
  name: `CV+ on 50,000 and 50,000 rows (${cvPlus.seconds.toFixed(1)} s): peak memory`,
  measured: cvPlus.megabytes,
  unit: ' MB',
  atMost: 200,
});

const folder = join(process.env.UQ_DATA ?? '../shared/data', 'tabular');
if (peer && existsSync(folder)) {
  await compareWithMapie(peer, folder);
  targets.push(await followBikes(peer, folder));
} else console.log('Real tables: not measured. They need the peers, and tabular/ in UQ_DATA.');
peer?.close();
checkTargets(targets);
