// Stands between TensorFlow.js and the compiled addon, and hands out ids of its own. So an op can be given its outputs
// before it has run, and a tensor can be in bfloat16 while TensorFlow.js sees float32.
import * as tf from '@tensorflow/tfjs-core';
import type { PureFunction } from '../../shared/engine.ts';
import type { Recorder, RecorderOptions } from '../../shared/types.ts';
import { addon } from '../binding/load.ts';
import { DTYPE, type GraphBinding, nativeBackend, type Output } from '../binding/operation.ts';
import { type Dispatch, download, LazyTensor, runEagerly } from './lazy-tensor.ts';
import { autocast, hasBfloat16 } from './mixed-precision.ts';
import { Replayer } from './replayer.ts';

/** Shapes, axes and paddings are no longer than this. */
const SHORT_LIST = 64;

const tensors = new Map<number, LazyTensor>();
let nextId = 0;
/** How ops are run at present. */
let mode: { replayer?: Replayer; mixed: boolean } = { mixed: false };

function inMode<T>(inner: typeof mode, work: () => T): T {
  const outer = mode;
  mode = inner;
  try {
    return work();
  } finally {
    mode = outer;
  }
}

function staysOnHost(shape: number[], dtype: number, values: unknown): values is Float32Array | Int32Array {
  if (values instanceof Float32Array) return dtype === DTYPE.float32 && shape.length === 0;
  return values instanceof Int32Array && dtype === DTYPE.int32 && values.length <= SHORT_LIST;
}

/** Gives a tensor an id, and describes it as TensorFlow.js is to see it. */
function register(tensor: LazyTensor): Output {
  const { shape, dtype } = tensor.spec;
  tensors.set(nextId, tensor);
  return { id: nextId++, shape, dtype: dtype === DTYPE.bfloat16 ? DTYPE.float32 : dtype };
}

function lookUp(id: number): LazyTensor {
  const tensor = tensors.get(id);
  if (!tensor) throw new Error(`There is no tensor with the id ${id}.`);
  return tensor;
}

const dispatch: Dispatch = (...op) => mode.replayer?.dispatch(...op) ?? runEagerly(...op);

/** The functions that TensorFlow.js calls in place of the addon's. */
export const lazyBinding: Partial<GraphBinding> = {
  createTensor(shape, dtype, numbers) {
    const tensor = new LazyTensor({ shape, dtype });
    if (staysOnHost(shape, dtype, numbers)) tensor.host = numbers.slice();
    else tensor.handle = addon.createTensor(shape, dtype, numbers);
    return register(tensor).id;
  },
  deleteTensor(id) {
    lookUp(id).release();
    tensors.delete(id);
  },
  tensorDataSync(id) {
    const tensor = lookUp(id);
    return tensor.host?.slice() ?? download(tensor.materialise(), tensor.spec);
  },
  executeOp: (name, attributes, ids, count) =>
    autocast(dispatch, mode.mixed, name, attributes, ids.map(lookUp), count).map(register),
};

/** Calls a pure function in float32. In a recorded step, its code runs only until it has been traced for these shapes. */
export function callPure(compute: PureFunction, inputs: tf.Tensor[]): tf.Tensor[] {
  const backend = nativeBackend();
  const lazy = (list: tf.Tensor[]) => backend.getInputTensorIds(list).map(lookUp);
  const { replayer } = mode;
  return inMode({ replayer, mixed: false }, () => {
    if (!replayer) return compute(...inputs);
    let results: tf.Tensor[] = [];
    // Some kernels take another form while a gradient is being taken.
    const outputs = replayer.call(compute, tf.engine().state.gradientDepth, lazy(inputs), () => {
      results = tf.tidy(() => compute(...inputs));
      return lazy(results);
    });
    return outputs?.map((output) => backend.createOutputTensor(register(output))) ?? results;
  });
}

/** Whether a pure function now costs as one call, and its ops would be in float32 anyway. */
export const replaysPure = (): boolean => !!mode.replayer && !mode.mixed;

/** A recorder whose steps are replayed as graphs, or are in bfloat16, or both. */
export function createRecorder({ replay, precision }: RecorderOptions): Recorder {
  const replayer = replay ? new Replayer() : undefined;
  const mixed = precision === 'bfloat16' && hasBfloat16();
  return {
    precision: mixed ? 'bfloat16' : 'float32',
    get replays() {
      return replayer?.replays ?? 0;
    },
    run(compute) {
      mode.replayer?.flush();
      // The outer scope frees the results if a deferred op fails.
      return tf.tidy(() => {
        const result = inMode({ replayer, mixed }, () => tf.tidy(compute));
        replayer?.flush();
        return result;
      });
    },
    dispose: () => replayer?.dispose(),
  };
}
