import { factorCovariance } from '../../core/gaussians/gaussian.ts';
import { weightedScatter } from '../../core/gaussians/moments.ts';
import { readMatrix } from '../../core/input/matrix.ts';
import { invertFactor } from '../../core/linear-algebra/cholesky.ts';
import { dot } from '../../core/linear-algebra/dot.ts';
import { dotProducts } from '../../core/linear-algebra/dot-products.ts';
import { Fitted, type Method } from '../base/method.ts';
import { scoreFeatures } from '../base/read-outputs.ts';
import { fitWhitening, type MahalanobisOptions, mahalanobis, whiteningOf } from './mahalanobis.ts';

/** The Mahalanobis score, less the squared distance under one Gaussian of all rows (Ren et al., 2021). */
export const relativeMahalanobis: Method<MahalanobisOptions> = {
  optionKeys: mahalanobis.optionKeys,
  fit(data, options) {
    const { fitted, shares } = fitWhitening(data, options);
    const { tables } = fitted;
    // Once whitened, all rows have mean 0 and covariance I + the scatter of the class means: no second pass is needed.
    const origin = new Float64Array(tables.whitening.length);
    const between = weightedScatter(
      readMatrix(tables.means, 'means'),
      (k) => shares[k],
      () => origin,
    );
    return new Fitted({}, { ...tables, background: invertFactor(factorCovariance(between, 1)) });
  },
  scorer(fitted) {
    const { width, measure } = whiteningOf(fitted);
    const size = fitted.table('whitening').length;
    const background = fitted.table('background', { rows: size, columns: size });
    return (outputs) =>
      scoreFeatures(outputs, width, (block) => {
        const { white, distances } = measure(block);
        return dotProducts(white, background, 'triangular').map((row, i) => distances[i] - dot(row, row));
      });
  },
};
