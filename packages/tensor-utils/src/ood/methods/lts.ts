import { largestIndices } from '../../core/arrays/largest-indices.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { Fitted, type Method } from '../base/method.ts';
import {
  checkSameRows,
  featureScorer,
  fittingFeatures,
  readLogits,
  required,
  scoreLogits,
} from '../base/read-outputs.ts';

/** (Σh / the sum of the `count` largest h)², for h = ReLU(features). It is 1 where no feature is active. */
function logitScale(features: Float64Array, count: number): number {
  const active = features.map((value) => Math.max(value, 0));
  const top = largestIndices(active, count).reduce((sum, k) => sum + active[k], 0);
  return top === 0 ? 1 : (active.reduce((sum, value) => sum + value) / top) ** 2;
}

/** Logit scaling (Djurisic et al., 2024): the energy of the logits, times a scale that the row's own features give. */
export const lts: Method<{ topShare?: number }> = {
  optionKeys: ['topShare'],
  fit: (data, { topShare = 0.05 }) => new Fitted({ topShare, width: fittingFeatures(data).columns }),
  scorer(fitted) {
    const width = fitted.number('width', { integer: true, min: 1 });
    const count = Math.max(1, Math.round(width * fitted.number('topShare', { above: 0, max: 1 })));
    const scalesOf = featureScorer(width, (block) => block.map((row) => logitScale(row, count)));
    return (outputs) => {
      const scales = scalesOf(outputs);
      const logits = readLogits(required(outputs, 'logits'));
      checkSameRows(logits.rows, scales.length);
      return scoreLogits(logits, (row, i) => -logSumExp(new Float64Array(row).map((z) => z * scales[i])));
    };
  },
};
