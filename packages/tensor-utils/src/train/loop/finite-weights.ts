import { UqError } from '../../core/checks/errors.ts';
import type { Module } from '../../nn/base/module.ts';
import { findNonFinite, getWeights, type Weights } from '../../nn/storage/weights.ts';

/** The module's weights. A finite loss can still have a gradient that is not, so they are checked. */
export async function finiteWeights(module: Module): Promise<Weights> {
  const weights = await getWeights(module);
  const broken = findNonFinite(weights);
  if (broken === undefined) return weights;
  throw new UqError(
    'NON_FINITE',
    `Training made ${broken} NaN or infinite. Lower learningRate or set clipNorm, and start from new or saved weights.`,
  );
}
