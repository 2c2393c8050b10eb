import { fitClassifier } from '@uq/auto';
import { addLabelNoise } from '@uq/osdg-nl/labels';
import { auroc } from '@uq/tensor-utils/metrics';
import { cached, hashOf, sourceHash } from '../sets/cache.ts';
import type { HeldOut } from '../sets/load-set.ts';
import type { Labelled } from '../sets/rows.ts';

/** One fit's figures on held-out rows. Shares are in percent. */
export interface Trial {
  head: string;
  accuracy: number;
  coverage: number;
  /** Of labels that were flipped as the training rows' were. */
  givenCoverage: number;
  meanSize: number;
  falseAlarms: number;
  /** AUROC against each unfamiliar set. */
  areas: Record<string, number>;
}

const SOURCE = sourceHash([
  'auto/src',
  'osdg-nl/src/noise-model',
  'tensor-utils/src/ood',
  'tensor-utils/src/train/embeddings',
]);

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
export const percentOf = (flags: readonly boolean[]): number => 100 * mean(flags.map(Number));

/** The rows with this share of their labels moved to any other class. */
export function flip({ inputs, labels }: Labelled, rate: number, seed: number): Labelled {
  const classes = labels.reduce((a, b) => Math.max(a, b)) + 1;
  return { inputs, labels: Int32Array.from(addLabelNoise(labels, { classes, rate, seed })) };
}

/** Fits with no option but the seed, on labels of which `rate` are flipped. */
export function runTrial(train: Labelled, held: HeldOut, rate: number, seed: number): Promise<Trial> {
  const rows = hashOf([
    ...train.inputs,
    train.labels,
    ...held.inputs,
    ...Object.values(held.unfamiliar).flat(),
  ]);
  return cached('one-call', [SOURCE, rows, rate, seed], async () => {
    const model = await fitClassifier(flip(train, rate, seed), { seed });
    const answers = await model.predict(held.inputs);
    const given = flip(held, rate, seed + 1).labels;
    const areas: Trial['areas'] = {};
    for (const [name, others] of Object.entries(held.unfamiliar)) {
      const all = [...answers, ...(await model.predict(others))];
      areas[name] =
        100 *
        auroc(
          all.map(({ unfamiliarity }) => unfamiliarity),
          all.map((_, row) => row >= answers.length),
        );
    }
    model.dispose();
    return {
      head: model.summary.head,
      accuracy: percentOf(answers.map(({ label }, row) => label === held.labels[row])),
      coverage: percentOf(answers.map(({ set }, row) => set.includes(held.labels[row]))),
      givenCoverage: percentOf(answers.map(({ set }, row) => set.includes(given[row]))),
      meanSize: mean(answers.map(({ set }) => set.length)),
      falseAlarms: percentOf(answers.map(({ unfamiliar }) => unfamiliar)),
      areas,
    };
  });
}
