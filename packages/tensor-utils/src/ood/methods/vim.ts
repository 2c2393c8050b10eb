import { argmax } from '../../core/arrays/argmax.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkNumber } from '../../core/checks/options.ts';
import { weightedScatter } from '../../core/gaussians/moments.ts';
import { dot } from '../../core/linear-algebra/dot.ts';
import { dotProducts } from '../../core/linear-algebra/dot-products.ts';
import { subtract } from '../../core/linear-algebra/subtract.ts';
import { symmetricEigen } from '../../core/linear-algebra/symmetric-eigen.ts';
import { transpose } from '../../core/linear-algebra/transpose.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { Fitted, type Method, type Table } from '../base/method.ts';
import { featureScorer, fittingFeatures } from '../base/read-outputs.ts';
import { applyLayer, type LayerTables, lastLayerOf, readLastLayer } from './last-layer.ts';

/** An eigenvalue below this share of the largest is taken for the rounding of float32 input. */
const NEGLIGIBLE = 1e-12;

/** (A Aᵀ)⁺ · vector. */
function solveGram(a: Table, vector: ArrayLike<number>): Float64Array {
  const { values, vectors } = symmetricEigen(dotProducts(a, a));
  const along = values.map((value, i) =>
    value > NEGLIGIBLE * values[0] ? dot(vectors[i], vector) / value : 0,
  );
  return dotProducts([along], transpose(vectors))[0];
}

/** −W⁺b: the point from which the logits need no bias. It is found through the smaller of W's two Gram matrices. */
function biasFreeOrigin({ weights, bias }: LayerTables): Float64Array {
  const columns = transpose(weights);
  const solution =
    weights.length <= columns.length
      ? dotProducts([solveGram(weights, bias[0])], columns)[0]
      : solveGram(columns, dotProducts(bias, columns)[0]);
  return solution.map((value) => -value);
}

function residualNorms(block: Float64Array[], origin: ArrayLike<number>, basis: Table): number[] {
  const offsets = block.map((row) => subtract(row, origin));
  return dotProducts(offsets, basis).map((residual) => Math.sqrt(dot(residual, residual)));
}

/**
 * Virtual-logit matching (Wang et al., 2022): scale · ‖the part of the features outside their principal subspace‖,
 * plus the energy. The scale makes the first term's mean over the fitted rows that of their largest logit.
 */
export const vim: Method<{ dimensions?: number }> = {
  optionKeys: ['dimensions'],
  fit(data, options) {
    const features = fittingFeatures(data);
    const layer = readLastLayer(data, features);
    const origin = biasFreeOrigin(layer);
    const share = (): number => 1 / features.rows;
    const { values, vectors } = symmetricEigen(weightedScatter(features, share, () => origin));
    const rank = values.filter((value) => value > NEGLIGIBLE * values[0]).length;
    const { dimensions = rank >> 1 } = options;
    const limits = { integer: true, min: 0, below: rank };
    const basis = vectors.slice(checkNumber(`dimensions, for features of rank ${rank},`, dimensions, limits));
    const total = (score: (block: Float64Array[]) => number[]): number =>
      featureScorer(features.columns, score)(data).reduce((sum, value) => sum + value);
    const topLogits = total((block) => applyLayer(layer, block).map((row) => row[argmax(row)]));
    if (!(topLogits > 0)) {
      throw new UqError(
        'INVALID_INPUT',
        `The largest logit averages ${topLogits / features.rows}, and vim needs it above 0. Use mahalanobis or knn.`,
      );
    }
    const scale = topLogits / total((block) => residualNorms(block, origin, basis));
    return new Fitted({ scale }, { ...layer, origin: [origin], basis });
  },
  scorer(fitted) {
    const layer = lastLayerOf(fitted);
    const columns = layer.weights[0].length;
    const [origin] = fitted.table('origin', { rows: 1, columns });
    const basis = fitted.table('basis', { columns });
    const scale = fitted.number('scale', { above: 0 });
    return featureScorer(columns, (block) => {
      const logits = applyLayer(layer, block);
      return residualNorms(block, origin, basis).map((norm, i) => scale * norm - logSumExp(logits[i]));
    });
  },
};
