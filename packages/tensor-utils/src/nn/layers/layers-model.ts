import * as tf from '@tensorflow/tfjs-core';
import type { LayerVariable, layers } from '@tensorflow/tfjs-layers';
import { describeValue, UqError } from '../../core/checks/errors.ts';
import { Layer } from '../base/module.ts';
import { type ForwardContext, Parameter, updatesStatistics } from '../base/parameter.ts';
import { applyDropout } from './dropout.ts';

/** A `tf.LayersModel` with one input and one output. It is matched by its form, so any copy of the library will do. */
export interface LayersModelLike {
  /** The model's layers. Nested models are searched too. */
  readonly layers: readonly unknown[];
  /** The model's variables, trainable or not. */
  readonly weights: readonly unknown[];
  /** Runs the model on a batch. */
  apply(inputs: never, kwargs?: never): unknown;
}

/** A layer or a model, with the private members of dropout. */
type KerasLayer = layers.Layer & {
  layers?: KerasLayer[];
  rate?: number;
  getNoiseShape?(x: tf.Tensor): number[] | undefined;
};

/** A variable that stays the model's own: it is neither redrawn nor freed here. */
class BorrowedParameter extends Parameter {
  constructor(variable: tf.Variable, buffer: boolean) {
    super(variable.shape, 0, { buffer });
    this.stored = variable;
  }

  override dispose(): void {}
}

function leaves(layer: KerasLayer): KerasLayer[] {
  return layer.layers ? layer.layers.flatMap(leaves) : [layer];
}

/** Shadows a method on one object, and returns the way back. */
function shadow<T extends object, K extends keyof T>(target: T, key: K, method: T[K]): () => void {
  const own = Object.getOwnPropertyDescriptor(target, key);
  target[key] = method;
  return () => (own ? Object.defineProperty(target, key, own) : Reflect.deleteProperty(target, key));
}

class LayersModelAdapter extends Layer {
  private readonly entries = new Map<LayerVariable, [string, Parameter]>();
  private readonly layers: KerasLayer[];

  constructor(private readonly model: KerasLayer) {
    super();
    this.layers = [...new Set(leaves(model))];
    const trainable = new Set(model.trainableWeights);
    // Paths go by position, because the library numbers its layers' names across the whole process.
    for (const [i, layer] of this.layers.filter(({ weights }) => weights.length > 0).entries()) {
      for (const weight of layer.weights) {
        const name = weight.originalName.split('/').slice(1).join('.') || weight.originalName;
        const parameter = new BorrowedParameter(weight.read() as tf.Variable, name.startsWith('moving_'));
        parameter.frozen = parameter.buffer
          ? layer.weights.some((other) => !/moving_/.test(other.originalName) && !trainable.has(other))
          : !trainable.has(weight);
        this.entries.set(weight, [`${i}.${name}`, parameter]);
      }
    }
  }

  protected override children(): [string, Parameter][] {
    return [...this.entries.values()];
  }

  forward(x: tf.Tensor, context: ForwardContext): tf.Tensor {
    const undo = [
      ...this.patchWeights(context),
      ...this.layers.flatMap((layer) => this.patchLayer(layer, context)),
    ];
    try {
      const outputs = [this.model.apply(x, { training: context.training === true })].flat() as tf.Tensor[];
      if (outputs.length === 1) return outputs[0];
      throw new UqError('INVALID_OPTION', `The model has ${outputs.length} outputs. Give a model with one.`);
    } finally {
      for (const restore of undo) restore();
    }
  }

  private patchWeights(context: ForwardContext): (() => void)[] {
    return [...this.entries].flatMap(([weight, [, parameter]]) => {
      if (parameter.buffer && !updatesStatistics(context)) return [shadow(weight, 'write', () => weight)];
      const substitute = context.weights?.get(parameter);
      return substitute ? [shadow(weight, 'read', () => substitute)] : [];
    });
  }

  /** The library's dropout is unseeded or repeats one mask, and its batch norm trains even when frozen. */
  private patchLayer(layer: KerasLayer, context: ForwardContext): (() => void)[] {
    const kind = layer.getClassName();
    if (kind === 'Dropout' || kind === 'SpatialDropout1D') {
      const drop: KerasLayer['call'] = (input) => {
        const [x] = [input].flat();
        return tf.clone(applyDropout(x, layer.rate ?? 0, context, layer.getNoiseShape?.(x) ?? x.shape));
      };
      return [shadow(layer, 'call', drop)];
    }
    const frozen = layer.weights.some((weight) => this.entries.get(weight)?.[1].frozen);
    if (kind !== 'BatchNormalization' || !frozen) return [];
    const call = layer.call.bind(layer);
    return [shadow(layer, 'call', (x, kwargs) => call(x, { ...kwargs, training: false }))];
  }
}

/**
 * A `tf.LayersModel` as a layer that obeys the forward context. It trains the model's own variables, leaves frozen
 * what is not `trainable` now, and never disposes the model. The model's regularisers are not added to any loss.
 * Its `Dropout` and `SpatialDropout1D` layers draw from the context; other noise, such as an LSTM's, stays unseeded.
 */
export function fromLayersModel(model: LayersModelLike): Layer {
  if (!Array.isArray(model?.layers) || typeof model.apply !== 'function') {
    throw new UqError(
      'INVALID_OPTION',
      `The model is ${describeValue(model)}. Give a tf.LayersModel, or a layer from @uq/tensor-utils/nn.`,
    );
  }
  return new LayersModelAdapter(model as unknown as KerasLayer);
}
