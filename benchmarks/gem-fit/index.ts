// GEM-FI on 6,000 embeddings of CIFAR-10, 1,280 wide, beside release 139697c. UQ_RELEASE names a built checkout of it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { createRandom, dotProducts } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { auroc } from '@uq/tensor-utils/metrics';
import { hasSharedData } from '../../test-support/optional.ts';
import { loadSet } from '../quality/sets/load-set.ts';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { runAlone } from '../support/run-alone.ts';
import type { Fit, Request } from './step.ts';

const SHARES = { native: 0.2, wasm: 0.5 };
const release = process.env.UQ_RELEASE;
if (!release || !hasSharedData()) {
  console.log('Not measured. Set UQ_RELEASE to a built checkout of 139697c, and UQ_DATA to the data sets.');
  process.exit();
}

const set = await loadSet('cifar10', 0);
// The picture model gives 512 features, which a fixed random layer with ReLU widens.
const random = createRandom(0);
const { length } = set.train.inputs[0];
const layer = Array.from({ length: 1280 }, () =>
  Float32Array.from({ length }, () => random.normal() / Math.sqrt(length)),
);
const widen = (rows: Float32Array[]) =>
  dotProducts(rows, layer).map((row) => new Float32Array(row).map((value) => Math.max(0, value)));
const { train, test } = set;
[train.inputs, test.inputs] = [widen(train.inputs), widen(test.inputs)];
test.unfamiliar = { near: widen(test.unfamiliar.near), far: widen(test.unfamiliar.far) };

const folder = mkdtempSync(join(tmpdir(), 'uq-gem-fit-'));
const file = join(folder, 'set');
writeFileSync(file, serialize(set));

/** The seconds, then the accuracy and the AUROC of near and of far input, in percent. */
function measure(request: Request): number[] {
  const { seconds, predicted, vacuity } = runAlone<Fit>(
    new URL('step.ts', import.meta.url),
    JSON.stringify(request),
  );
  const right = predicted.filter((label, row) => label === set.test.labels[row]);
  const areas = [vacuity.near, vacuity.far].map((others) => {
    const scores = [...vacuity.test, ...others];
    return auroc(
      scores,
      scores.map((_, row) => row >= vacuity.test.length),
    );
  });
  return [seconds, ...[right.length / predicted.length, ...areas].map((share) => 100 * share)];
}

const table = [['backend', 'code', 'seconds', 'accuracy', 'AUROC, near', 'AUROC, far']];
const targets: Target[] = [];
try {
  for (const backend of (process.env.UQ_BACKENDS?.split(',') ?? ['native', 'wasm']) as Request['backend'][]) {
    const name = `${backend}, GEM-FI's time`;
    if (!(await useBackend(backend).catch(() => undefined))) {
      targets.push({ name, measured: undefined, atMost: SHARES[backend], unit: '×' });
      continue;
    }
    const [before, now] = [measure({ backend, file, release }), measure({ backend, file })];
    for (const [code, figures] of Object.entries({ '139697c': before, 'this tree': now }))
      table.push([backend, code, ...figures.map((figure) => figure.toFixed(1))]);
    targets.push(
      { name, measured: now[0] / before[0], atMost: SHARES[backend], unit: '× 139697c' },
      ...['accuracy', 'AUROC, near', 'AUROC, far'].map((figure, i) => ({
        name: `${backend}, ${figure} gained`,
        measured: now[i + 1] - before[i + 1],
        atLeast: 0,
        unit: ' points',
      })),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
printTable(table);
checkTargets(targets);
