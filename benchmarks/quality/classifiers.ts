// Every classifier with no options, beside scikit-learn's tuned logistic regression.
import { argmax } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { auroc, ece } from '@uq/tensor-utils/metrics';
import { checkTargets, printTable, type Target } from '../support/report.ts';
import { fitMethod, METHODS, type Method } from './methods.ts';
import { Regression } from './regression.ts';
import type { Scope } from './scope.ts';
import { cached, hashOf, sourceHash } from './sets/cache.ts';
import { type HeldOut, loadSet, type QualitySet } from './sets/load-set.ts';

/** One fit's figures. Shares are in per cent. */
interface Result {
  /** 1 for each held-out row that it got right. */
  correct: Uint8Array;
  ece: number;
  /** CPU seconds of the fit. */
  seconds: number;
  megabytes?: number;
  /** Of the recommended score, against each set of unfamiliar rows. */
  auroc?: Record<string, number>;
}

/** By method, a result for each seed. */
type Results = Record<string, Result[]>;

const PEER = 'scikit-learn';
const BACKEND = 'wasm';
const MEGABYTES = 25;

const mean = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;
const accuracy = (results: Result[]): number => 100 * mean(results.map(({ correct }) => mean(correct)));

const CORE = sourceHash(['tensor-utils/src/train/classifier', 'tensor-utils/src/train/embeddings']);

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function judge(probabilities: ArrayLike<number>[], { labels }: HeldOut): Pick<Result, 'correct' | 'ece'> {
  return {
    correct: Uint8Array.from(labels, (label, row) => Number(argmax(probabilities[row]) === label)),
    ece: 100 * ece(probabilities, labels),
  };
}

async function measureMethod(
  method: Method,
  set: QualitySet,
  held: HeldOut,
  seed: number,
  key: unknown[],
): Promise<Result> {
  let start = cpuSeconds();
  const model = await fitMethod(method, set.train, { classes: set.classes, seed }, async (fit) => {
    const began = cpuSeconds();
    const { probe, seconds } = await cached('probe', key, async () => ({
      probe: await fit(),
      seconds: cpuSeconds() - began,
    }));
    // Each method is charged what the regression took when it was computed.
    start += cpuSeconds() - began - seconds;
    return probe;
  });
  const seconds = cpuSeconds() - start;
  const { probabilities, uncertainty } = await model.predict(held.inputs);
  const areas: Record<string, number> = {};
  for (const [name, inputs] of Object.entries(held.unfamiliar)) {
    const scores = [...uncertainty[method.score], ...(await model.predict(inputs)).uncertainty[method.score]];
    areas[name] =
      100 *
      auroc(
        scores,
        scores.map((_, row) => row >= held.labels.length),
      );
  }
  const megabytes = (await model.save()).length / 1e6;
  model.dispose();
  return { ...judge(probabilities, held), seconds, megabytes, auroc: areas };
}

/** Half the width of the 95% interval of the difference in accuracy on the same rows, in points, for one seed's rows. */
function samplingError(ours: Result[], theirs: Result[]): number {
  const variances = ours.map(({ correct }, seed) => {
    const differences = Array.from(correct, (value, row) => value - theirs[seed].correct[row]);
    return (mean(differences.map((value) => value ** 2)) - mean(differences) ** 2) / correct.length;
  });
  return 196 * Math.sqrt(mean(variances));
}

/** Each method's worst set, by each measure. */
function targets(bySet: Record<string, Results>): Target[] {
  const worst = (
    name: string,
    unit: string,
    figure: (results: Results) => [measured: number, atMost: number],
  ) => {
    const all = Object.entries(bySet).map(([set, results]) => {
      const [measured, atMost] = figure(results);
      return { name: `${name}, on ${set}`, unit, measured, atMost: Number(atMost.toFixed(2)) };
    });
    return all.sort((a, b) => b.measured - b.atMost - (a.measured - a.atMost))[0];
  };
  return Object.entries(METHODS).flatMap(([name, method]) => [
    Object.values(bySet).every((results) => results[PEER])
      ? worst(`${name}: points behind`, '', ({ [name]: ours, [PEER]: theirs }) => [
          accuracy(theirs) - accuracy(ours),
          Math.max(method.shortfall, method.shortfall === 1 ? samplingError(ours, theirs) : 0),
        ])
      : { name: `${name}: points behind`, unit: '', measured: undefined, atMost: method.shortfall },
    worst(`${name}: ECE`, '%', (results) => [mean(results[name].map((result) => result.ece)), method.ece]),
    worst(`${name}: file`, ' MB', (results) => [
      Math.max(...results[name].map((result) => result.megabytes ?? 0)),
      MEGABYTES,
    ]),
  ]);
}

/** Where any recommended score is above 80, the lowest of them. */
function lowestArea(bySet: Record<string, Results>): Target[] {
  const lows = Object.entries(bySet).flatMap(([set, results]) =>
    Object.keys(results.Softmax[0].auroc ?? {}).flatMap((kind) => {
      const areas = Object.keys(METHODS).map((name) =>
        mean(results[name].map((result) => result.auroc?.[kind] ?? 0)),
      );
      return Math.max(...areas) > 80
        ? [{ name: `lowest AUROC, on ${set} ${kind}`, measured: Math.min(...areas) }]
        : [];
    }),
  );
  return lows
    .sort((a, b) => a.measured - b.measured)
    .slice(0, 1)
    .map((low) => ({ ...low, unit: '%', atLeast: 50 }));
}

function report(bySet: Record<string, Results>): void {
  const table = (title: string, cell: (results: Result[]) => string): void => {
    const names = Object.keys(Object.values(bySet)[0]);
    const rows = names.map((name) => [name, ...Object.values(bySet).map((results) => cell(results[name]))]);
    printTable([[title, ...Object.keys(bySet)], ...rows]);
  };
  const average = (results: Result[], figure: (result: Result) => number) =>
    mean(results.map(figure)).toFixed(1);
  table(
    'accuracy / ECE, %',
    (results) => `${accuracy(results).toFixed(1)} / ${average(results, (result) => result.ece)}`,
  );
  table('AUROC near / far, %', (results) =>
    Object.keys(results[0].auroc ?? {})
      .map((kind) => average(results, (result) => result.auroc?.[kind] ?? 0))
      .join(' / '),
  );
  table(`CPU seconds, on ${BACKEND}`, (results) => average(results, (result) => result.seconds));
  checkTargets([...targets(bySet), ...lowestArea(bySet)]);
}

export async function measure({ sets, seeds, rows }: Scope): Promise<void> {
  await useBackend(BACKEND);
  const regression = await Regression.start();
  const bySet: Record<string, Results> = {};
  try {
    for (const name of sets) {
      const results: Results = {};
      const add = (method: string, result: Result): void => {
        results[method] = [...(results[method] ?? []), result];
      };
      for (const seed of seeds) {
        const set = await loadSet(name, seed);
        const held = set[rows];
        const key = [CORE, seed, hashOf([...set.train.inputs, set.train.labels])];
        const heldKey = hashOf([...held.inputs, held.labels, ...Object.values(held.unfamiliar).flat()]);
        const theirs = await regression?.answer(set, rows);
        if (theirs) add(PEER, { ...judge(theirs.probabilities, held), seconds: theirs.seconds });
        for (const [title, method] of Object.entries(METHODS)) {
          const own = [
            title,
            method.score,
            sourceHash(method.sources.map((folder) => `${folder}/src`)),
            heldKey,
          ];
          add(
            title,
            await cached('classifier', [...key, ...own], () => measureMethod(method, set, held, seed, key)),
          );
        }
      }
      bySet[name] = results;
    }
  } finally {
    regression?.close();
  }
  report(bySet);
}
