import { largestIndices } from '../../core/arrays/largest-indices.ts';
import { checkChoice } from '../../core/checks/options.ts';
import { weightedMean } from '../../core/gaussians/moments.ts';
import { dot } from '../../core/linear-algebra/dot.ts';
import { productsWith } from '../../core/linear-algebra/products-with.ts';
import { squaredDistance } from '../../core/linear-algebra/squared-distance.ts';
import { subtract } from '../../core/linear-algebra/subtract.ts';
import { unitVector } from '../../core/linear-algebra/unit-vector.ts';
import { Fitted, type Method } from '../base/method.ts';
import { featureScorer, fittingFeatures } from '../base/read-outputs.ts';

/** The most products that are held at a time: 16 MB of them. */
const MAX_PRODUCTS = 2 ** 22;

function extended(row: ArrayLike<number>, last: number): Float32Array {
  const longer = new Float32Array(row.length + 1).fill(last, row.length);
  longer.set(row);
  return longer;
}

/**
 * The distance to the k-th nearest fitted row (Sun et al., 2022), by exhaustive search. The neighbour is found in
 * float32, with rows centred to keep its digits, and the distance to it is then taken in float64.
 */
export const knn: Method<{ k?: number; normalize?: boolean }> = {
  optionKeys: ['k', 'normalize'],
  fit(data, options) {
    const features = fittingFeatures(data);
    const { k = Math.ceil(features.rows / 1000), normalize = true } = options;
    checkChoice('normalize', normalize, [true, false]);
    const row = (i: number): Float64Array =>
      normalize ? unitVector(features.row(i)) : new Float64Array(features.row(i));
    const centre = weightedMean({ ...features, row }, () => 1 / features.rows);
    const bank = Array.from({ length: features.rows }, (_, i) => new Float32Array(subtract(row(i), centre)));
    return new Fitted({ k, normalize: Number(normalize) }, { centre: [centre], bank });
  },
  scorer(fitted) {
    const [centre] = fitted.table('centre', { rows: 1 });
    const bank = fitted.table('bank', { columns: centre.length });
    const k = fitted.number('k', { integer: true, min: 1, max: bank.length });
    const normalize = fitted.number('normalize', { integer: true, min: 0, max: 1 });
    // The nearest b to q has the largest q · b − ‖b‖² / 2, which is one dot product once each row has one more column.
    const closeness = productsWith(bank.map((row) => extended(row, -dot(row, row) / 2)));
    const distances = (block: Float64Array[]): number[] => {
      const queries = block.map((row) => subtract(normalize ? unitVector(row) : row, centre));
      return closeness(queries.map((query) => extended(query, 1))).map((row, i) =>
        Math.sqrt(squaredDistance(queries[i], bank[largestIndices(row, k)[0]])),
      );
    };
    return featureScorer(centre.length, distances, Math.ceil(MAX_PRODUCTS / bank.length));
  },
};
