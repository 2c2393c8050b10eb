import { Layer, type Members } from '../base/module.ts';

class Lambda extends Layer {
  constructor(readonly forward: Layer['forward']) {
    super();
  }
}

/**
 * A layer from a function.
 *
 * @param members - The parameters and modules that the function uses, under the names that make their paths.
 */
export function lambda(forward: Layer['forward'], members: Members = {}): Layer {
  return Object.assign(new Lambda(forward), members);
}
