import { checkChoice, checkKeys, checkNumber } from '@uq/tensor-utils';

/** How the density scaler ρ = σ(ln p(z))^γ is fitted. */
export interface DensityOptions {
  /** γ. Default 1.2. */
  exponent?: number;
  /** Centre and scale ln p(z) by its mean and deviation on training rows. The paper does not. Default `true`. */
  standardize?: boolean;
  /**
   * One covariance for each class, or one for all. `'auto'`, the default, gives each class its own if every class has
   * more rows than there are features, and if they take at most 16 MB.
   */
  covariance?: 'auto' | 'class' | 'shared';
  /**
   * Fit the Gaussians to the rows' directions and lengths, with one covariance that is shrunk by the data. `covariance`
   * must then be `'auto'`, and `ridge` is added as it is. Default: `true` with `adapt`, unless `covariance` is set.
   */
  shrink?: boolean;
  /** This share of the features' mean variance is added to each covariance's diagonal. Default 0.01. */
  ridge?: number;
  /** It is fitted on about this many training rows at most. Default 20,000. */
  rows?: number;
  /** Fit it after every epoch, and scale the evidence in the loss too, as Algorithm 1 does. Default `false`. */
  inTraining?: boolean;
}

/** Checks the `density` option, and fills in its defaults. */
export function readDensityOptions(
  given: boolean | DensityOptions,
  adapts: boolean,
): Required<DensityOptions> | false {
  if (given === false) return false;
  const options = given === true ? {} : given;
  checkKeys('density', options, [
    'exponent',
    'standardize',
    'covariance',
    'shrink',
    'ridge',
    'rows',
    'inTraining',
  ]);
  const covariance = checkChoice('density.covariance', options.covariance ?? 'auto', [
    'auto',
    'class',
    'shared',
  ]);
  const free = covariance === 'auto';
  return {
    exponent: checkNumber('density.exponent', options.exponent ?? 1.2, { above: 0 }),
    standardize: checkChoice('density.standardize', options.standardize ?? true, [true, false]),
    covariance,
    shrink: checkChoice(
      free ? 'density.shrink' : 'density.shrink, where covariance is set,',
      options.shrink ?? (adapts && free),
      free ? [true, false] : [false],
    ),
    ridge: checkNumber('density.ridge', options.ridge ?? 0.01, { above: 0 }),
    rows: checkNumber('density.rows', options.rows ?? 20_000, { integer: true, min: 10 }),
    inTraining: checkChoice('density.inTraining', options.inTraining ?? false, [true, false]),
  };
}
