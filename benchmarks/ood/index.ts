// kNN and Mahalanobis at full size, beside the plain loops that one would write first, and Mahalanobis beside
// scikit-learn.
import { createRandom, fitClassGaussians, gaussianLogDensity } from '@uq/tensor-utils';
import { type DetectorOptions, fitDetector } from '@uq/tensor-utils/ood';
import { startPeer } from '../support/python-peer.ts';
import { checkTargets, printTable } from '../support/report.ts';
import { interleave, timed } from '../support/timing.ts';

const ROWS = 10_000;
/** The plain loops score this many rows, and their time is scaled up to all. */
const SAMPLE = 20;
const CLASSES = 100;
const random = createRandom(0);
const labels = Array.from({ length: ROWS }, (_, row) => row % CLASSES);

function draw(width: number, classOfRow = labels): Float32Array[] {
  return classOfRow.map((label) =>
    Float32Array.from({ length: width }, (_, k) => random.normal() + Number(k === label)),
  );
}

function plainKnn(features: Float32Array[]): (query: Float32Array) => number {
  return (query) =>
    Float64Array.from(features, (row) => {
      let sum = 0;
      for (let k = 0; k < row.length; k++) sum += (row[k] - query[k]) * (row[k] - query[k]);
      return sum;
    }).sort()[49];
}

function plainMahalanobis(features: Float32Array[]): (query: Float32Array) => number {
  const gaussians = fitClassGaussians(features, labels, { classes: CLASSES, sharedCovariance: true });
  return (query) => Math.max(...gaussians.map((gaussian) => gaussianLogDensity(gaussian, query)));
}

const cases: [DetectorOptions, number, typeof plainKnn][] = [
  [{ method: 'knn', k: 50 }, 128, plainKnn],
  [{ method: 'mahalanobis' }, 512, plainMahalanobis],
];
const table = [['method', 'width', 'fit 10,000 rows', 'score 10,000 rows', 'plain loops']];
for (const [options, width, preparePlain] of cases) {
  const [features, queries] = [draw(width), draw(width)];
  const detector = fitDetector({ features, labels }, options);
  const scorePlainly = preparePlain(features);
  const { fit, score, sample } = await interleave(
    {
      fit: timed(() => fitDetector({ features, labels }, options)),
      score: timed(() => detector.score({ features: queries })),
      sample: timed(() => queries.slice(0, SAMPLE).map(scorePlainly)),
    },
    { rounds: 3, warmUps: 0 },
  );
  const plain = (sample * ROWS) / SAMPLE;
  table.push([
    options.method,
    String(width),
    ...[fit, score, plain].map((seconds) => `${seconds.toFixed(2)} s`),
  ]);
}
printTable(table);

const wide = { rows: 6000, width: 1280, classes: 10 };
const wideLabels = Array.from({ length: wide.rows }, (_, row) => row % wide.classes);
const [fitted, asked] = [0, 1].map(() => draw(wide.width, wideLabels));
const peer = await startPeer('scikit-learn', new URL('sklearn_peer.py', import.meta.url));
const inPython = (way: string) => () => peer?.call<number>('seconds', { way, ...wide }) ?? Number.NaN;
const { ours, estimator, lapack } = await interleave(
  {
    ours: timed(() =>
      fitDetector({ features: fitted, labels: wideLabels }, { method: 'mahalanobis' }).score({
        features: asked,
      }),
    ),
    estimator: inPython('by_estimator'),
    lapack: inPython('by_cholesky'),
  },
  { rounds: 3, warmUps: 0 },
);
peer?.close();
printTable([
  ['mahalanobis, fit and score 6,000 × 1,280', 'time'],
  ...Object.entries({
    '@uq': ours,
    ...(peer && {
      [`${peer.version}'s estimator and NumPy`]: estimator,
      "its covariance and SciPy's Cholesky": lapack,
    }),
  }).map(([name, seconds]) => [name, `${seconds.toFixed(2)} s`]),
]);
checkTargets([
  {
    name: 'mahalanobis against scikit-learn and NumPy',
    measured: peer && ours / estimator,
    unit: '×',
    atMost: 1.5,
  },
]);
