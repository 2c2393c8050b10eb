// Every post-hoc detector with no options, fitted on each set's training rows and a logistic regression's logits.
import { dotProducts } from '@uq/tensor-utils';
import { auroc } from '@uq/tensor-utils/metrics';
import { type DetectorMethod, fitDetector } from '@uq/tensor-utils/ood';
import type { Peer } from '../../support/python-peer.ts';
import { checkTargets, printTable } from '../../support/report.ts';
import { peerDetectors, startCleanlab } from '../cleanlab/peer.ts';
import type { Scope } from '../scope.ts';
import { cached, sourceHash } from '../sets/cache.ts';
import { type HeldOut, loadSet, type SetName } from '../sets/load-set.ts';
import { draw, type Labelled } from '../sets/rows.ts';

const SOURCE = sourceHash(['tensor-utils/src/ood', 'tensor-utils/src/core']);
/** Those that the manual recommends. */
const RECOMMENDED: DetectorMethod[] = ['auto', 'mahalanobis', 'knn', 'maxLogit'];
const OTHERS: DetectorMethod[] = [
  'energy',
  'entropy',
  'maxSoftmax',
  'relativeMahalanobis',
  'vim',
  'react',
  'lts',
];

/** AUROC in percent, by pair and then by detector. */
type Areas = Record<string, Record<string, number>>;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The set's rows. A table has no unfamiliar rows, so its last class is kept from training to be them. */
async function loadPairs(
  name: SetName,
  seed: number,
  rows: Scope['rows'],
): Promise<[Labelled, HeldOut] | undefined> {
  const { classes, train, [rows]: held } = await loadSet(name, seed);
  if (Object.keys(held.unfamiliar).length > 0) return [train, held];
  if (classes < 3) return undefined;
  const split = (part: Labelled) =>
    draw(part, (available, label) => (label < classes - 1 ? available : 0), 0);
  const [familiar, unseen] = split(held);
  return [split(train)[0], { ...familiar, unfamiliar: { 'unseen class': unseen.inputs } }];
}

async function measureSet(peer: Peer, train: Labelled, held: HeldOut, asked: Float32Array[]): Promise<Areas> {
  const { lastLayer, scores: theirs } = await peerDetectors(peer, train, asked);
  const columns = lastLayer.bias.map((_, k) => Float64Array.from(lastLayer.weights, (row) => row[k]));
  const outputs = (features: Float32Array[]) => ({
    features,
    logits: dotProducts(features, columns).map((row) => row.map((value, k) => value + lastLayer.bias[k])),
  });
  const [data, queries] = [{ ...outputs(train.inputs), labels: train.labels, lastLayer }, outputs(asked)];
  const scores = {
    ...Object.fromEntries(
      [...RECOMMENDED, ...OTHERS].map((method) => [method, fitDetector(data, { method }).score(queries)]),
    ),
    'mahalanobis as published': fitDetector(data, {
      method: 'mahalanobis',
      shrinkage: 0,
      normalize: false,
    }).score(queries),
    ...theirs,
  };
  const areas: Areas = {};
  let start = held.inputs.length;
  for (const [kind, { length }] of Object.entries(held.unfamiliar)) {
    areas[kind] = {};
    for (const [name, all] of Object.entries<number[]>(scores)) {
      const pair = [...all.slice(0, held.inputs.length), ...all.slice(start, start + length)];
      areas[kind][name] =
        100 *
        auroc(
          pair,
          pair.map((_, row) => row >= held.inputs.length),
        );
    }
    start += length;
  }
  return areas;
}

export async function measure({ sets, seeds, rows }: Scope): Promise<void> {
  const peer = await startCleanlab();
  if (!peer) return;
  const areas: Areas = {};
  try {
    for (const name of sets) {
      for (const seed of seeds) {
        const parts = await loadPairs(name, seed, rows);
        if (!parts) continue;
        const [train, held] = parts;
        const asked = [held.inputs, ...Object.values(held.unfamiliar)].flat();
        const key = [SOURCE, peer.version, train.labels, ...train.inputs, ...asked];
        const measured = await cached('detectors', key, () => measureSet(peer, train, held, asked));
        for (const [kind, found] of Object.entries(measured)) {
          const sums = areas[`${name}, ${kind}`] ?? {};
          for (const [method, area] of Object.entries(found))
            sums[method] = (sums[method] ?? 0) + area / seeds.length;
          areas[`${name}, ${kind}`] = sums;
        }
      }
    }
  } finally {
    peer.close();
  }

  const pairs = Object.values(areas);
  if (pairs.length === 0) return console.log('None of these sets has unfamiliar rows.');
  const names = Object.keys(pairs[0]);
  const means = Object.fromEntries(names.map((name) => [name, mean(pairs.map((pair) => pair[name]))]));
  printTable([
    ['AUROC, %', ...names],
    ...Object.entries({ ...areas, mean: means }).map(([pair, found]) => [
      pair,
      ...names.map((name) => found[name].toFixed(1)),
    ]),
  ]);
  const { auto, ...single } = means;
  const easy = pairs.filter((pair) => Math.max(...Object.values(pair)) > 80);
  const least =
    easy.length > 0 ? Math.min(...easy.flatMap((pair) => RECOMMENDED.map((name) => pair[name]))) : undefined;
  checkTargets([
    {
      name: "auto's mean above the best other's",
      measured: auto - Math.max(...Object.values(single)),
      unit: '',
      atLeast: 0,
    },
    { name: 'least of a recommended score, where any is above 80', measured: least, unit: '', atLeast: 50 },
  ]);
}
