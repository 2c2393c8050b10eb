import type { Fashion } from '../../site/demo/page/sets/fashion.ts';

function probabilities(logits: number[]): number[] {
  const total = logits.reduce((sum, logit) => sum + Math.exp(logit), 0);
  return logits.map((logit) => Math.exp(logit) / total);
}

/** The test images' LAC sets, most likely class first, from the textbook recipe and with no code of `@uq`. */
export function lacByHand({ calibration, test, classes }: Fashion, alpha: number): string[][] {
  const scores = calibration.logits
    .map((logits, row) => 1 - probabilities(logits)[classes.indexOf(calibration.labels[row])])
    .sort((a, b) => a - b);
  const threshold = scores[Math.ceil((scores.length + 1) * (1 - alpha)) - 1];
  return test.logits.map((logits) =>
    probabilities(logits)
      .map((p, k) => ({ p, name: classes[k] }))
      .filter(({ p }) => 1 - p <= threshold)
      .sort((a, b) => b.p - a.p)
      .map(({ name }) => name),
  );
}
