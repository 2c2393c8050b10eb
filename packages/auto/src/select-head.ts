import { softmax } from '@uq/tensor-utils';
import { accuracy, fitTemperature, negativeLogLikelihood } from '@uq/tensor-utils/metrics';
import type { LinearProbe } from '@uq/tensor-utils/train';
import { HEAD_NAMES, HEADS, type Head } from './heads.ts';
import type { Settings } from './options.ts';
import type { HeadName, HeadTrial } from './types.ts';

/** Features with their class indices. */
export interface LabelledFeatures {
  inputs: Float32Array[];
  labels: number[];
}

/** The head that was kept, and what it was chosen from. */
export interface SelectedHead {
  name: HeadName;
  head: Head;
  temperature: number;
  trials: HeadTrial[];
}

/** A later head is slower and larger, so its loss must be below this share of the best so far. */
const CLEARLY_BETTER = 0.98;

/** The probabilities of logits at a temperature. */
export function calibrated(logits: readonly number[][], temperature: number): Float64Array[] {
  return logits.map((row) => softmax(row.map((logit) => logit / temperature)));
}

async function validate(
  head: Head,
  { inputs, labels }: LabelledFeatures,
  signal?: AbortSignal,
): Promise<Omit<HeadTrial, 'head'> & { temperature: number }> {
  const { logits } = await head.predict(inputs, { signal });
  const share = accuracy(logits, labels);
  // Rows that are all right would ask for certainty.
  const temperature = share === 1 ? 1 : fitTemperature(logits, labels);
  return {
    temperature,
    accuracy: share,
    loss: negativeLogLikelihood(calibrated(logits, temperature), labels),
  };
}

/** Trains each head, and keeps the best on the validation rows. With none of those, it trains the first. */
export async function selectHead(
  training: LabelledFeatures,
  validation: LabelledFeatures,
  classes: number,
  settings: Settings,
): Promise<SelectedHead> {
  const { seed, signal, onProgress } = settings;
  const canValidate = validation.labels.length > 0;
  const names = settings.head ? [settings.head] : HEAD_NAMES.slice(0, canValidate ? undefined : 1);
  const heads = names.map((name) => new HEADS[name]({ classes, seed }));
  const trials: HeadTrial[] = [];
  let best = { place: 0, temperature: 1, loss: Infinity };
  // Every head starts from the same logistic regression, which is most of the work.
  let probe: Promise<LinearProbe> | undefined;
  const shareProbe = (fit: () => Promise<LinearProbe>): Promise<LinearProbe> => (probe ??= fit());
  try {
    for (const [place, head] of heads.entries()) {
      const report = (done: number): void =>
        onProgress({ stage: 'heads', done: (place + done) / heads.length });
      report(0);
      await head.fit(training, { signal, shareProbe, onProgress: ({ step, steps }) => report(step / steps) });
      if (!canValidate) continue;
      const { temperature, ...figures } = await validate(head, validation, signal);
      trials.push({ head: names[place], ...figures });
      if (place === 0 || figures.loss < CLEARLY_BETTER * best.loss)
        best = { place, temperature, loss: figures.loss };
    }
    const [head] = heads.splice(best.place, 1);
    return { name: names[best.place], head, temperature: best.temperature, trials };
  } finally {
    for (const head of heads) head.dispose();
  }
}
