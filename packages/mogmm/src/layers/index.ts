/**
 * The MoGMM-FC layer for a `tf.LayersModel`: see {@link mogmmLayer}. Importing this entry point lets
 * `tf.loadLayersModel` open a model that has one.
 *
 * @packageDocumentation
 */

import { serialization } from '@tensorflow/tfjs-core';
import { MogmmLayer } from './mogmm-layer.ts';

// So that tf.loadLayersModel knows the layer.
serialization.registerClass(MogmmLayer);

export { type MogmmLayer, type MogmmLayerOptions, mogmmLayer } from './mogmm-layer.ts';
