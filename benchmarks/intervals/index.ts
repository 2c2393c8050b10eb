// Prediction intervals: the memory of CV+, and agreement with MAPIE on the tables in UQ_DATA.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startPeer } from '../support/python-peer.ts';
import { checkTargets, type Target } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import { compareWithMapie, followBikes } from './real-data.ts';

const peer = await startPeer('MAPIE', new URL('peers.py', import.meta.url));
const cvPlus = runAlone<{ megabytes: number; seconds: number }>(
  new URL('memory.ts', import.meta.url),
  '50000',
);
const targets: Target[] = [
  {
    name: `CV+ on 50,000 and 50,000 rows (${cvPlus.seconds.toFixed(1)} s): peak memory`,
    measured: cvPlus.megabytes,
    unit: ' MB',
    atMost: 200,
  },
];

const folder = join(process.env.UQ_DATA ?? '../shared/data', 'tabular');
if (peer && existsSync(folder)) {
  await compareWithMapie(peer, folder);
  targets.push(await followBikes(peer, folder));
} else console.log('Real tables: not measured. They need MAPIE, and tabular/ in UQ_DATA.');
peer?.close();
checkTargets(targets);
