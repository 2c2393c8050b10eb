// The logistic regression with its search for a penalty on CLINC150's embeddings, beside the same search around
// scikit-learn. That is often faster on one thread than on all, so the better of the two counts.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeNpy } from '@uq/files';
import { argmax, ColumnMoments, fitLinearProbe, type LinearProbe } from '@uq/tensor-utils';
import { queries } from '../quality/sets/embedded.ts';
import { draw, flatten } from '../quality/sets/rows.ts';
import { startPeer } from '../support/python-peer.ts';
import { checkTargets, printTable } from '../support/report.ts';
import { interleave, type Trial, timed } from '../support/timing.ts';

const CLASSES = 150;
const [shuffled] = draw(await queries('train'), (all) => all, 0);
const validation = await queries('val');
const moments = ColumnMoments.of(shuffled.inputs);
const [means, spreads] = [moments.means(), Array.from(moments.variances(), Math.sqrt)];
const [features, unseen] = [shuffled, validation].map(({ inputs }) =>
  inputs.map((row) => row.map((value, k) => (value - means[k]) / spreads[k])),
);

type Result = { penalty: number; predicted: number[] };
const results: Record<string, () => Result> = {};
const classOf = (row: Float32Array, { weights, bias }: LinearProbe): number =>
  argmax(
    bias.map((start, k) => row.reduce((sum, value, j) => sum + value * weights[j * CLASSES + k], start)),
  );
const trials: Record<string, Trial> = {
  '@uq': timed(async () => {
    const probe = await fitLinearProbe(
      { features, labels: shuffled.labels, classes: CLASSES },
      spreads,
      async () => {},
    );
    results['@uq'] = () => ({ penalty: probe.penalty, predicted: unseen.map((row) => classOf(row, probe)) });
  }),
};

const folder = mkdtempSync(join(tmpdir(), 'uq-regression-'));
const files = { train: join(folder, 'train.npy'), validation: join(folder, 'validation.npy') };
await writeNpy(files.train, flatten(features));
await writeNpy(files.validation, flatten(unseen));
const peer = await startPeer('scikit-learn', new URL('sklearn_peer.py', import.meta.url));
if (peer) {
  for (const threads of [1, availableParallelism()]) {
    const name = `${peer.version}, threads: ${threads}`;
    trials[name] = async () => {
      const result = await peer.call<Result & { seconds: number }>('run', {
        ...files,
        labels: [...shuffled.labels],
        threads,
      });
      results[name] = () => result;
      return result.seconds;
    };
  }
}
const seconds = await interleave(trials, { rounds: 1, warmUps: 0 });
peer?.close();
rmSync(folder, { recursive: true });

printTable([
  ['15,000 × 384, 150 classes', 'seconds', 'penalty', 'validation accuracy'],
  ...Object.entries(seconds).map(([name, taken]) => {
    const { penalty, predicted } = results[name]();
    const right = predicted.filter((label, row) => label === validation.labels[row]).length;
    return [name, taken.toFixed(2), String(penalty), `${((100 * right) / predicted.length).toFixed(1)}%`];
  }),
]);
const [ours, ...theirs] = Object.values(seconds);
checkTargets([
  { name: "time over scikit-learn's", measured: peer && ours / Math.min(...theirs), unit: '×', atMost: 0.5 },
]);
