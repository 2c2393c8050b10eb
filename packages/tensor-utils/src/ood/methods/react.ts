import { checkNumber } from '../../core/checks/options.ts';
import type { Matrix } from '../../core/input/matrix.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { Fitted, type Method } from '../base/method.ts';
import { featureScorer, fittingFeatures } from '../base/read-outputs.ts';
import { applyLayer, lastLayerOf, readLastLayer } from './last-layer.ts';

/** The quantile of all values, interpolated between the two nearest as in NumPy. */
function quantileOf({ rows, columns, row }: Matrix, level: number): number {
  const values = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) values.set(row(i), i * columns);
  values.sort();
  const position = level * (values.length - 1);
  const below = values[Math.floor(position)];
  return below + (position % 1) * (values[Math.ceil(position)] - below);
}

/** Rectified activations (Sun, Guo and Li, 2021): the energy of the logits that capped features give. */
export const react: Method<{ quantile?: number }> = {
  optionKeys: ['quantile'],
  fit(data, { quantile = 0.9 }) {
    checkNumber('quantile', quantile, { above: 0, max: 1 });
    const features = fittingFeatures(data);
    return new Fitted({ cap: quantileOf(features, quantile) }, readLastLayer(data, features));
  },
  scorer(fitted) {
    const layer = lastLayerOf(fitted);
    const cap = fitted.number('cap');
    return featureScorer(layer.weights[0].length, (block) => {
      const capped = block.map((row) => row.map((value) => Math.min(value, cap)));
      return applyLayer(layer, capped).map((logits) => -logSumExp(logits));
    });
  },
};
