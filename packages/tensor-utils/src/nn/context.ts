import type { Tensor } from '@tensorflow/tfjs-core';
import type { Random } from '../core/random.ts';
import type { Parameter } from './parameter.ts';

/** How one forward pass runs. `{}` is inference. Derive another by spreading: `{ ...context, dropout: false }`. */
export interface ForwardContext {
  /** Batch norm uses the batch's own statistics. It is also the default of the next two. */
  readonly training?: boolean;
  /** Whether dropout is on. `{ dropout: true, random }` is Monte Carlo dropout. */
  readonly dropout?: boolean;
  /** `false` keeps a training pass from moving running statistics and spectral norm's vector. */
  readonly updateStatistics?: boolean;
  /** The source of dropout masks and of any other noise. */
  readonly random?: Random;
  /** Values that stand in for parameters in this pass. See `Module.substitute`. */
  readonly weights?: ReadonlyMap<Parameter, Tensor>;
}

/** Whether this pass may move running statistics. */
export function updatesStatistics(context: ForwardContext): boolean {
  return context.training === true && context.updateStatistics !== false;
}
