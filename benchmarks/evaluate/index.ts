// `uq evaluate`, with its 20 splits and its report, beside `uq calibrate` on 100,000 rows of 100 float32 logits.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRandom } from '@uq/tensor-utils';
import { writeNpy } from '../../packages/files/src/numpy/write-npy.ts';
import { checkTargets, printTable } from '../support/report.ts';
import { runUq } from '../support/run-uq.ts';
import { interleave, timed } from '../support/timing.ts';

const [ROWS, CLASSES] = [100_000, 100];
/** Normal noise of this deviation, plus its square on the true class, is a calibrated model: right 68% of the time. */
const SIGNAL = 3;

const random = createRandom(1);
const labels = Array.from({ length: ROWS }, () => random.integer(CLASSES));
const data = Float32Array.from({ length: ROWS * CLASSES }, () => SIGNAL * random.normal());
for (const [i, label] of labels.entries()) data[i * CLASSES + label] += SIGNAL ** 2;

const folder = mkdtempSync(join(tmpdir(), 'uq-evaluate-'));
const at = (name: string): string => join(folder, name);
try {
  await writeNpy(at('logits.npy'), { data, shape: [ROWS, CLASSES] });
  writeFileSync(at('labels.txt'), `${labels.join('\n')}\n`);
  const command = (name: string, out: string) =>
    timed(() => runUq([name, at('logits.npy'), '--labels', at('labels.txt'), '--out', at(out)]));
  const seconds = await interleave(
    { calibrate: command('calibrate', 'predictor.json'), evaluate: command('evaluate', 'report.html') },
    { rounds: 3, warmUps: 0 },
  );
  printTable([['uq', 'seconds'], ...Object.entries(seconds).map(([name, time]) => [name, time.toFixed(2)])]);
  checkTargets([
    {
      name: 'uq evaluate, time over uq calibrate',
      measured: seconds.evaluate / seconds.calibrate,
      atMost: 10,
      unit: '×',
    },
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
