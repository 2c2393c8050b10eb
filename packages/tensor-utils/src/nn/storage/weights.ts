import { UqError } from '../../core/checks/errors.ts';
import type { StoredArray } from '../../core/storage/safetensors.ts';
import type { Module } from '../base/module.ts';

/** A module's values on the host, by path. {@link writeSafetensors} takes them as they are. */
export type Weights = Record<string, StoredArray<Float32Array>>;

/** A copy of every weight and buffer. */
export async function getWeights(module: Module): Promise<Weights> {
  const entries = [...module.parameters()].map(async ([path, { variable, shape }]) => {
    return [path, { data: new Float32Array(await variable.data()), shape: [...shape] }] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

/** The path of the first array that holds NaN or an infinity. */
function findNonFinite(weights: Weights): string | undefined {
  return Object.keys(weights).find((path) => {
    const { data } = weights[path];
    for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) return true;
    return false;
  });
}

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

/** Any stored type as float32. */
function toFloat32({ data }: StoredArray): Float32Array {
  return data instanceof Float32Array ? data : Float32Array.from(data as ArrayLike<number | bigint>, Number);
}

function listed(paths: string[]): string {
  return paths.slice(0, 3).join(', ') + (paths.length > 3 ? ` and ${paths.length - 3} more` : '');
}

/** Throws unless the weights have the module's paths and shapes. The module need have no values yet. */
export function checkWeights(module: Module, weights: Record<string, StoredArray>, partial = false): void {
  const parameters = module.parameters();
  const missing = [...parameters.keys()].filter((path) => !partial && !Object.hasOwn(weights, path));
  const stray = Object.keys(weights).filter((path) => !parameters.has(path));
  const reshaped = Object.entries(weights).flatMap(([path, { shape }]) => {
    const [found, wanted] = [shape.join(', '), parameters.get(path)?.shape.join(', ')];
    return wanted === undefined || found === wanted ? [] : [`${path} ([${found}], not [${wanted}])`];
  });
  const problems = Object.entries({
    'they lack': missing,
    'the model lacks': stray,
    'shapes differ at': reshaped,
  })
    .filter(([, paths]) => paths.length > 0)
    .map(([words, paths]) => `${words} ${listed(paths)}`);
  if (problems.length > 0) {
    throw new UqError(
      'CHECKPOINT_MISMATCH',
      `The weights do not fit this model: ${problems.join('; ')}. Build the same network as the one that was saved.`,
    );
  }
}

/**
 * Sets every weight and buffer, or none: it first checks all paths, shapes and values. Needs a backend.
 *
 * @param options - With `partial`, parameters that `weights` lacks are left as they are.
 */
export function setWeights(
  module: Module,
  weights: Record<string, StoredArray>,
  options: { partial?: boolean } = {},
): void {
  checkWeights(module, weights, options.partial);
  const parameters = module.parameters();
  const values: Weights = Object.fromEntries(
    Object.entries(weights).map(([path, array]) => [path, { data: toFloat32(array), shape: array.shape }]),
  );
  const broken = findNonFinite(values);
  if (broken)
    throw new UqError('NON_FINITE', `The weight ${broken} holds NaN or an infinity. Use an earlier copy.`);
  for (const [path, { data }] of Object.entries(values)) parameters.get(path)?.assign(data);
}
