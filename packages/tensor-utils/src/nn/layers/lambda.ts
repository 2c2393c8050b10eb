import type { Tensor } from '@tensorflow/tfjs-core';
import { Layer } from '../base/module.ts';
import type { ForwardContext } from '../base/parameter.ts';

class Lambda extends Layer {
  constructor(readonly forward: Layer['forward']) {
    super();
  }
}

/** A layer with no parameters, from a function. */
export function lambda(forward: (x: Tensor, context: ForwardContext) => Tensor): Layer {
  return new Lambda(forward);
}
