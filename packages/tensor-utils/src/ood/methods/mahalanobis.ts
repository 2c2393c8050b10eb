import { argmax } from '../../core/arrays/argmax.ts';
import { checkNumber } from '../../core/checks/options.ts';
import { fitClassGaussians } from '../../core/gaussians/class-gaussians.ts';
import { weightedMean } from '../../core/gaussians/moments.ts';
import { readLabels } from '../../core/input/labels.ts';
import { invertFactor } from '../../core/linear-algebra/cholesky.ts';
import { dot } from '../../core/linear-algebra/dot.ts';
import { dotProducts } from '../../core/linear-algebra/dot-products.ts';
import { squaredDistance } from '../../core/linear-algebra/squared-distance.ts';
import { subtract } from '../../core/linear-algebra/subtract.ts';
import { Fitted, type Method, type Table } from '../base/method.ts';
import { fittingFeatures, required, scoreFeatures } from '../base/read-outputs.ts';
import type { DetectorData } from '../base/types.ts';

/** Bounds the labels, and with them the memory that a stray large one would take. */
const MAX_CLASSES = 100_000;

/** Options of both Mahalanobis methods. */
export interface MahalanobisOptions {
  ridge?: number;
}

/** The map to coordinates where the shared covariance is I, the class means there, and each class's share of the rows. */
export function fitWhitening(
  data: DetectorData,
  { ridge = 1e-6 }: MahalanobisOptions,
): { tables: Record<'centre' | 'whitening' | 'means', Table>; shares: number[] } {
  checkNumber('ridge', ridge, { above: 0 });
  const features = fittingFeatures(data);
  const labels = readLabels(required(data, 'labels'), features.rows, MAX_CLASSES);
  const centre = weightedMean(features, () => 1 / features.rows);
  const spread = labels.reduce((sum, _, i) => sum + squaredDistance(features.row(i), centre), 0);
  const gaussians = fitClassGaussians(required(data, 'features'), labels, {
    classes: labels.reduce((largest, label) => Math.max(largest, label)) + 1,
    sharedCovariance: true,
    jitter: ridge * (spread / (features.rows * features.columns) || 1),
  });
  const whitening = invertFactor(gaussians[0].factor);
  const means = dotProducts(
    gaussians.map(({ mean }) => subtract(mean, centre)),
    whitening,
    'triangular',
  );
  return { tables: { centre: [centre], whitening, means }, shares: gaussians.map(({ weight }) => weight) };
}

/** Whitens a block of features, and finds each row's squared distance to the nearest class mean. */
export function openWhitening(fitted: Fitted): {
  width: number;
  measure(block: Float64Array[]): { white: Float64Array[]; distances: number[] };
} {
  const [centre] = fitted.table('centre', { rows: 1 });
  const width = centre.length;
  const whitening = fitted.table('whitening', { rows: width, columns: width });
  const means = fitted.table('means', { columns: width });
  const halfSquares = means.map((mean) => dot(mean, mean) / 2);
  return {
    width,
    measure(block) {
      const white = dotProducts(
        block.map((row) => subtract(row, centre)),
        whitening,
        'triangular',
      );
      const nearest = dotProducts(white, means).map((row) => means[argmax(subtract(row, halfSquares))]);
      return { white, distances: white.map((row, i) => squaredDistance(row, nearest[i])) };
    },
  };
}

/** min over classes of (f − μ)ᵀ Σ⁻¹ (f − μ), with one covariance for all classes (Lee et al., 2018). */
export const mahalanobis: Method<MahalanobisOptions> = {
  optionKeys: ['ridge'],
  fit: (data, options) => new Fitted({}, fitWhitening(data, options).tables),
  open(fitted) {
    const { width, measure } = openWhitening(fitted);
    return (outputs) => scoreFeatures(outputs, width, (block) => measure(block).distances);
  },
};
