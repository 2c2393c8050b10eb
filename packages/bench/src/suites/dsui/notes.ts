import { TRAINING_OUTLIERS } from '../shared/training-outliers.ts';

/** Which loss "DS-UI" means. */
export const LOSS_NOTE =
  'DS-UI trains with the bounded loss, the default of @uq/mogmm, and is scored by its classifier unless a row says otherwise.';

/** What the rows of the baselines are. */
export const BASELINES_NOTE =
  `DPN and RKL also train on outliers, which are ${TRAINING_OUTLIERS}: no OOD test set is among them. ` +
  'SDE-Net trains on images with Gaussian noise, which favours it on noise and attacks. MC dropout is the baseline network with dropout left on. ' +
  "Marks (✓, ×) are from Student's unpaired t-test at 5% against DS-UI.";

/** What the paper's tables lack. */
export const DENSITY_NOTE =
  'OOD images are the positive class. "Density" is not in the paper: it is the log density of the mixture refitted after training, or, in the rows of the trained mixture, without the refit.';

/** What the MNIST rows are. */
export const MNIST_NOTE =
  'The MNIST rows are not in the paper: a two-convolution CNN with 128 features, trained for 3 epochs on all 60,000 images, shifted by up to a pixel, and tested on all 10,000 of each set.';
