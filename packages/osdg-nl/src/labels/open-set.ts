import { checkKeys, readVector, UqError, type VectorInput } from '@uq/tensor-utils';
import { hScore, oscr } from '@uq/tensor-utils/metrics';
import { fitThreshold } from '@uq/tensor-utils/ood';

/** A classifier's answers on rows of known and unknown classes. */
export interface OpenSetAnswers {
  /** The most likely known class of each row. */
  predicted: VectorInput;
  /** Larger means less trust. */
  uncertainty: VectorInput;
  /** The true classes, with −1 for an unknown one. */
  labels: VectorInput;
}

/** The paper's three metrics (Appendix C), each from 0 to 1. */
export interface OpenSetEvaluation {
  /** On the rows of known classes, with none rejected. */
  accuracy: number;
  /** Eq. 7, at `threshold`. */
  hScore: number;
  /** The area under the curve of right known rows against accepted unknown rows, over all thresholds. */
  oscr: number;
  /** A row whose uncertainty is above this is rejected. It is set on the validation rows alone. */
  threshold: number;
}

const count = (flags: boolean[]): number => flags.filter(Boolean).length;

function mark(answers: OpenSetAnswers, name: string) {
  checkKeys(name, answers, ['predicted', 'uncertainty', 'labels']);
  const labels = Array.from(readVector(answers.labels, `${name}.labels`));
  const predicted = readVector(answers.predicted, `${name}.predicted`, labels.length);
  const isKnown = labels.map((label) => label >= 0);
  if (!isKnown.includes(true)) {
    throw new UqError('TOO_FEW_ROWS', `${name}.labels has no row of a known class. Give at least one.`);
  }
  return {
    uncertainty: Array.from(readVector(answers.uncertainty, `${name}.uncertainty`, labels.length)),
    isKnown,
    isCorrect: labels.map((label, row) => isKnown[row] && label === predicted[row]),
  };
}

/** The lowest threshold with the best H-score. */
function bestThreshold({ uncertainty, isKnown, isCorrect }: ReturnType<typeof mark>): number {
  const order = [...uncertainty.keys()].sort((a, b) => uncertainty[a] - uncertainty[b]);
  const known = count(isKnown);
  const unknown = order.length - known;
  let [accepted, rejected] = [0, unknown];
  let [best, threshold] = [0, uncertainty[order[0]]];
  for (const [place, row] of order.entries()) {
    if (isCorrect[row]) accepted++;
    if (!isKnown[row]) rejected--;
    if (uncertainty[order[place + 1]] === uncertainty[row]) continue;
    const score = 2 / (known / accepted + unknown / rejected);
    if (score > best) [best, threshold] = [score, uncertainty[row]];
  }
  return threshold;
}

/**
 * Acc, H-score and OSCR on the test rows. The H-score's threshold is the one that is best on the validation rows;
 * where those hold no unknown class, it is the one that rejects 5% of them.
 */
export function evaluateOpenSet(answers: {
  validation: OpenSetAnswers;
  test: OpenSetAnswers;
}): OpenSetEvaluation {
  checkKeys('answers', answers, ['validation', 'test']);
  const [validation, test] = [mark(answers.validation, 'validation'), mark(answers.test, 'test')];
  if (!test.isKnown.includes(false)) {
    throw new UqError('TOO_FEW_ROWS', 'test.labels has no row of an unknown class. Label those rows −1.');
  }
  const threshold = validation.isKnown.includes(false)
    ? bestThreshold(validation)
    : fitThreshold(validation.uncertainty).value;
  return {
    accuracy: count(test.isCorrect) / count(test.isKnown),
    hScore: hScore(test, threshold),
    oscr: oscr(test),
    threshold,
  };
}
