import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { deriveSeed } from '../../core/sampling/random.ts';
import { Layer, Module } from '../../nn/base/module.ts';
import type { ForwardContext } from '../../nn/base/parameter.ts';
import { flattenRows } from '../../nn/layers/flatten.ts';
import { fromLayersModel } from '../../nn/layers/layers-model.ts';
import type { ColumnScaler } from '../embeddings/column-scaler.ts';
import type { Backbone } from './types.ts';

/**
 * A backbone as one of our layers, and whether it came with weights. One that did stays the caller's.
 *
 * @internal
 */
export function openBackbone(backbone: Backbone): { layer: Layer; hasWeights: boolean } {
  const layer = backbone instanceof Layer ? backbone : fromLayersModel(backbone);
  return { layer, hasWeights: [...layer.parameters().values()].some(({ initialized }) => initialized) };
}

/** A classifier's parameters: those under `backbone.` or `scaler.`, and those under `head.`. */
export class Network<Head extends Module> extends Module {
  readonly backbone?: Layer;
  /** In place of a backbone, in a classifier that adapts to its embeddings. */
  scaler?: ColumnScaler;
  head?: Head;
  private readonly borrowed?: boolean;

  constructor(backbone: Backbone | undefined) {
    super();
    if (backbone !== undefined)
      ({ layer: this.backbone, hasWeights: this.borrowed } = openBackbone(backbone));
  }

  /** `[batch, featureWidth]`. */
  features(inputs: tf.Tensor, context: ForwardContext): tf.Tensor2D {
    const rows = flattenRows(this.backbone ? this.backbone.forward(inputs, context) : inputs);
    return this.scaler ? (this.scaler.forward(rows, context) as tf.Tensor2D) : rows;
  }

  /** Gives the backbone its first weights, and finds the width of its features by running one row. */
  measure(rowShape: readonly number[], seed: number): number {
    if (!this.backbone) return sizeOfShape(rowShape);
    this.backbone.initialize(deriveSeed(seed, 'backbone'));
    try {
      return tf.tidy(() => this.features(tf.zeros([1, ...rowShape]), {}).shape[1]);
    } catch (cause) {
      if (cause instanceof UqError) throw cause;
      throw new UqError(
        'SHAPE_MISMATCH',
        `The backbone cannot take rows of shape [${rowShape.join(', ')}]: ${(cause as Error).message}`,
        { cause },
      );
    }
  }

  /** Frees and removes what follows the backbone. */
  detach(): void {
    this.head?.dispose();
    this.scaler?.dispose();
    this.head = undefined;
    this.scaler = undefined;
  }

  override dispose(): void {
    this.detach();
    if (!this.borrowed) this.backbone?.dispose();
  }
}
