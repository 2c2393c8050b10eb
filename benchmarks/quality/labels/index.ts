// Flips labels of each set's training rows, and asks `findWrongLabels` and cleanlab which they were.
// `--rows validation` draws other flips of the same rows.
import { addLabelNoise, findWrongLabels, type LabelPartition } from '@uq/osdg-nl/labels';
import { deriveSeed } from '@uq/tensor-utils';
import { accuracy, averagePrecision } from '@uq/tensor-utils/metrics';
import type { Peer } from '../../support/python-peer.ts';
import { checkTargets, printTable } from '../../support/report.ts';
import { cleanlabVerdicts, outOfFold, startCleanlab } from '../cleanlab/peer.ts';
import type { Scope } from '../scope.ts';
import { cached, sourceHash } from '../sets/cache.ts';
import { loadSet, type QualitySet } from '../sets/load-set.ts';
import { compareWithReviewers } from './reviewed.ts';

const SOURCE = sourceHash([
  'osdg-nl/src/noise-model',
  'osdg-nl/src/copies',
  'osdg-nl/src/rows',
  'tensor-utils/src/core',
]);
const RATE = 0.2;
const METHODS = ['@uq', "@uq on cleanlab's probabilities", 'cleanlab'];
const NOISES = ['to any class', 'to the next class', 'none'] as const;

/** In percent: each method's two figures, which are AP and F1, or with no flips the share flagged and the accuracy. */
type Figures = number[][];

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const average = (cases: Figures[]): Figures =>
  METHODS.map((_, method) => [0, 1].map((figure) => mean(cases.map((one) => one[method][figure]))));
const cells = (figures: Figures): string[] =>
  figures.map((pair) => pair.map((value) => value.toFixed(1)).join(' / '));

function quality({ suspicion, suspect }: LabelPartition, wrong: boolean[]): number[] {
  const found = suspect.filter((flag, row) => flag && wrong[row]).length;
  const f1 = (2 * found) / [...suspect, ...wrong].filter(Boolean).length;
  return [100 * averagePrecision(suspicion, wrong), 100 * f1];
}

async function measureCase(
  peer: Peer,
  { classes, train }: QualitySet,
  noise: (typeof NOISES)[number],
  seed: number,
  { rows }: Scope,
): Promise<Figures> {
  const labels = addLabelNoise(train.labels, {
    classes,
    rate: noise === 'none' ? 0 : RATE,
    map:
      noise === 'to the next class'
        ? Array.from({ length: classes }, (_, k) => (k + 1) % classes)
        : undefined,
    seed: deriveSeed(seed, rows),
  });
  const probabilities = await outOfFold(peer, train.inputs, labels, seed);
  const verdicts = [
    await findWrongLabels({ inputs: train.inputs, labels }),
    await findWrongLabels({ probabilities, labels }),
    await cleanlabVerdicts(peer, probabilities, labels),
  ];
  const wrong = labels.map((label, row) => label !== train.labels[row]);
  return verdicts.map((found) =>
    noise === 'none'
      ? [100 * mean(found.suspect.map(Number)), 100 * accuracy(probabilities, labels)]
      : quality(found, wrong),
  );
}

export async function measure(scope: Scope): Promise<void> {
  const peer = await startCleanlab();
  if (!peer) return;
  const [flipped, clean] = [new Map<string, Figures>(), new Map<string, Figures>()];
  let realMistakes: number | undefined;
  try {
    for (const name of scope.sets) {
      const cases = NOISES.map((): Figures[] => []);
      for (const seed of scope.splits) {
        const set = await loadSet(name, seed);
        const key = [SOURCE, peer.version, seed, scope.rows, ...set.train.inputs, set.train.labels];
        for (const [i, noise] of NOISES.entries()) {
          cases[i].push(
            await cached('labels', [noise, ...key], () => measureCase(peer, set, noise, seed, scope)),
          );
        }
      }
      for (const [i, noise] of NOISES.entries()) {
        if (noise === 'none') clean.set(name, average(cases[i]));
        else flipped.set(`${name}, ${noise}`, average(cases[i]));
      }
    }
    if (scope.rows === 'test') realMistakes = await compareWithReviewers(peer);
  } finally {
    peer.close();
  }

  const overall = average([...flipped.values()]);
  printTable([
    ['20% flipped: AP / F1', ...METHODS],
    ...[...flipped, ['mean', overall] as const].map(([name, figures]) => [name, ...cells(figures)]),
  ]);
  printTable([
    ['no flips: % flagged', ...METHODS, "logistic regression's accuracy"],
    ...[...clean].map(([name, figures]) => [
      name,
      ...[...figures.map(([share]) => share), figures[0][1]].map((value) => value.toFixed(1)),
    ]),
  ]);
  const lead = ([ours, , theirs]: Figures): number[] => ours.map((value, figure) => value - theirs[figure]);
  const alarms = [...clean.values()].filter(([[, correct]]) => correct >= 90).map(([[share]]) => share);
  checkTargets([
    { name: 'mean AP above cleanlab', measured: lead(overall)[0], unit: '', atLeast: 5 },
    { name: 'mean F1 above cleanlab', measured: lead(overall)[1], unit: '', atLeast: 8 },
    {
      name: 'least lead in AP',
      measured: Math.min(...[...flipped.values()].map((one) => lead(one)[0])),
      unit: '',
      atLeast: 0,
    },
    { name: "CIFAR-10's real mistakes in the top 100", measured: realMistakes, unit: '', atLeast: 24 },
    {
      name: 'least lead in any case',
      measured: Math.min(...[...flipped.values()].flatMap(lead)),
      unit: '',
      atLeast: -3,
    },
    {
      name: 'clean labels flagged, at 90% accuracy',
      measured: alarms.length ? Math.max(...alarms) : undefined,
      unit: '%',
      atMost: 3,
    },
  ]);
}
