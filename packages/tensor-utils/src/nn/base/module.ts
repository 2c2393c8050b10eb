import type { Tensor } from '@tensorflow/tfjs-core';
import { describeValue, UqError } from '../../core/checks/errors.ts';
import { deriveSeed } from '../../core/sampling/random.ts';
import { type ForwardContext, Parameter } from './parameter.ts';

/** Tensors by parameter path. */
export type NamedTensors = Record<string, Tensor>;

function* members(path: string, value: unknown): Generator<[string, Module | Parameter]> {
  if (value instanceof Module || value instanceof Parameter) yield [path, value];
  else if (Array.isArray(value))
    for (const [i, item] of value.entries()) yield* members(`${path}.${i}`, item);
}

/** Each tensor with the parameter at its path, which must have its shape. `name` is for the error message. */
export function matchParameters(parameters: Map<string, Parameter>, tensors: NamedTensors, name: string) {
  return Object.entries(tensors).map(([path, tensor]) => {
    const parameter = parameters.get(path);
    if (parameter?.shape.join() === tensor.shape.join()) return { path, parameter, tensor };
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has ${describeValue(path)} of shape [${tensor.shape.join(', ')}], and the module has no such parameter. See parameters().`,
    );
  });
}

/**
 * A tree of parameters. Every field that holds a `Parameter`, a `Module` or an array of them is part of it, and
 * the fields' names make the paths, as in PyTorch: `layer1.0.conv1.weight`.
 */
export class Module {
  /** The direct members, by name. Override it to give them names other than their fields'. */
  protected children(): [string, Module | Parameter][] {
    return Object.entries(this).flatMap(([name, value]) => [...members(name, value)]);
  }

  /** Every weight and buffer, by path. One that is shared appears once, under its first path. */
  parameters(): Map<string, Parameter> {
    const paths = new Map<Parameter, string>();
    const visit = (module: Module, prefix: string): void => {
      for (const [name, child] of module.children()) {
        if (child instanceof Module) visit(child, `${prefix}${name}.`);
        else if (!paths.has(child)) paths.set(child, prefix + name);
      }
    };
    visit(this, '');
    return new Map(Array.from(paths, ([parameter, path]) => [path, parameter]));
  }

  /** The weights that get gradients: neither buffers nor frozen. */
  trainableParameters(): Map<string, Parameter> {
    return new Map([...this.parameters()].filter(([, { buffer, frozen }]) => !buffer && !frozen));
  }

  /** Gives values to the parameters that have none. Each draws from the seed and its own path. Needs a backend. */
  initialize(seed: number): this {
    const drawn = new Set<Parameter>();
    for (const [path, parameter] of this.parameters()) {
      if (parameter.initialized) continue;
      parameter.reset(deriveSeed(seed, path));
      drawn.add(parameter);
    }
    const visit = (module: Module): void => {
      for (const [, child] of module.children()) if (child instanceof Module) visit(child);
      module.afterDraw(drawn);
    };
    visit(this);
    return this;
  }

  /** Called once new values were drawn, children first, for a start that depends on other values. */
  protected afterDraw(_drawn: ReadonlySet<Parameter>): void {}

  /** Stops, or with `false` resumes, all learning in this module. Frozen batch norm runs as at inference. */
  freeze(frozen = true): this {
    for (const parameter of this.parameters().values()) parameter.frozen = frozen;
    return this;
  }

  /** A context in which these tensors stand in for the parameters at their paths. The module is not changed. */
  substitute(weights: NamedTensors, context: ForwardContext = {}): ForwardContext {
    const substitutes = new Map(context.weights);
    for (const { parameter, tensor } of matchParameters(this.parameters(), weights, 'weights'))
      substitutes.set(parameter, tensor);
    return { ...context, weights: substitutes };
  }

  /** Frees every tensor of the tree. */
  dispose(): void {
    for (const [, child] of this.children()) child.dispose();
  }
}

/** A module from one tensor to another. The first axis is the batch; images are `[batch, height, width, channels]`. */
export abstract class Layer extends Module {
  /** Call it inside `tf.tidy`, as the training loop and the classifiers do. */
  abstract forward(x: Tensor, context: ForwardContext): Tensor;
}

/** The parts of a module, by name. */
export type Members = Record<string, Module | Parameter | readonly Module[] | undefined>;

/** One module that holds these members, under these names. */
export function group<Named extends Members>(members: Named): Module & Named {
  return Object.assign(new Module(), members);
}
