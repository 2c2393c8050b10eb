// An engine is one of TensorFlow.js's backends, together with what this package adds to it. Methods call ordinary
// TensorFlow.js functions and never ask which engine runs. An engine must only know how to start. Every other member
// makes something faster or right, and where it is left out, or declines a call, the stock or portable form is used.
import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import type { NormalisedBatch, Recorder, RecorderOptions } from './types.ts';

/** One of our kernels. It leaves a call to the stock kernel by returning `undefined`, before it makes an output. */
export type Kernel<Attrs = never> = (
  inputs: Record<string, tf.Tensor>,
  attrs: Attrs,
) => tf.Tensor | tf.TensorInfo | tf.TensorInfo[] | undefined;

/** A function of tensors that depends on nothing else, and returns new ones. */
export type PureFunction = (...inputs: tf.Tensor[]) => tf.Tensor[];

/** An optimiser's step, which assigns `variables`: a weight, and then its moments. */
type Update<Constant extends string> = (
  variables: tf.Variable[],
  gradient: tf.Tensor,
  constants: Record<Constant, number>,
) => void;

/** What batch normalisation by given statistics takes, and a tensor to add to its result. */
export type BatchNormInputs = Record<'x' | 'mean' | 'variance' | 'scale' | 'offset', tf.Tensor> & {
  shortcut?: tf.Tensor;
};

/** Steps that have no gradient. Each may decline a call by returning `undefined`, and the layer then uses stock ops. */
export interface InferenceSteps {
  /** Batch normalisation, the shortcut and then ReLU. */
  batchNormRelu(inputs: BatchNormInputs, epsilon: number): tf.Tensor | undefined;
  /** x · Φ(x). */
  gelu(x: tf.Tensor): tf.Tensor | undefined;
  /** Normalises the last axis. */
  layerNorm(x: tf.Tensor, weight: tf.Tensor, bias: tf.Tensor, epsilon: number): tf.Tensor | undefined;
  /** From queries, keys and values side by side, `[batch, tokens, 3 · width]`, to `[batch, tokens, width]`. */
  attention(projected: tf.Tensor, heads: number): tf.Tensor | undefined;
}

/** What `cuda`, `native`, `webgpu`, `wasm` and `cpu` each implement. */
export interface Engine {
  /** TensorFlow.js's name for the backend. */
  tfjsName: string;
  /** What would make it start, as a sentence without its full stop. */
  remedy: string;
  /** Makes this TensorFlow.js's backend and describes its device, or throws the reason why not. */
  start(options: { askedByName: boolean }): Promise<string>;
  /** Where two engines share a backend, whether it runs on this one's device. */
  matchesDevice?(): boolean;

  /** Ops that the backend lacks, gets wrong or runs slowly, by their names in TensorFlow.js. */
  kernels?: Record<string, Kernel>;
  /** Runs one of those kernels, and then frees its temporary values. */
  scoped?(work: () => ReturnType<Kernel>): ReturnType<Kernel>;
  /** Whether its gradient of average pooling wrongly counts the padding. */
  avgPoolGradientCountsPadding?: boolean;
  /** Whether its convolution and max pooling take a number as their padding, which saves a padded copy. */
  padsWindows?: boolean;

  // The fused steps. fused.ts describes each, and has its portable form.
  inferenceSteps?: InferenceSteps;
  batchNormTraining?(
    x: tf.Tensor,
    scale: tf.Tensor1D,
    offset: tf.Tensor1D,
    epsilon: number,
  ): NormalisedBatch<tf.Tensor> | undefined;
  /** The step is rate · first / (√second + epsilon): both bias corrections are in the constants already. */
  adamUpdate?: Update<'beta1' | 'beta2' | 'rate' | 'epsilon'>;
  momentumUpdate?: Update<'learningRate' | 'momentum'>;

  // Replaying a step as one graph.
  createRecorder?(options: RecorderOptions): Recorder | undefined;
  callPure?(compute: PureFunction, inputs: tf.Tensor[]): tf.Tensor[];
  replaysPure?(): boolean;
}

/** By the backend's instance, since one that is removed and made again has lost what `start` did to it. */
const started = new WeakMap<object, Engine>();
const ours = new WeakSet<tf.KernelFunc>();

function notStarted(backendName: string): never {
  const message = `The ${backendName} backend was made again without its training kernels. Call useBackend again.`;
  throw new UqError('BACKEND_UNAVAILABLE', message);
}

/** Puts our kernel in front of the stock one, unless it is there already. */
function overrideKernel(backendName: string, kernelName: string, kernel: Kernel): void {
  const stock: tf.KernelConfig | undefined = tf.getKernel(kernelName, backendName);
  if (stock && ours.has(stock.kernelFunc)) return;
  const kernelFunc: tf.KernelFunc = (call) => {
    const inputs = call.inputs as Record<string, tf.Tensor>;
    const output = started.get(call.backend)?.scoped?.(() => kernel(inputs, call.attrs as never));
    return output ?? stock?.kernelFunc(call) ?? notStarted(backendName);
  };
  ours.add(kernelFunc);
  if (stock) tf.unregisterKernel(kernelName, backendName);
  tf.registerKernel({ ...stock, kernelName, backendName, kernelFunc });
}

/** Puts an engine's kernels and steps to use, once it has started. */
export function installEngine(engine: Engine): void {
  for (const [name, kernel] of Object.entries(engine.kernels ?? {}))
    overrideKernel(engine.tfjsName, name, kernel);
  started.set(tf.backend(), engine);
}

/** The engine behind TensorFlow.js's present backend, if it was started here. */
export function currentEngine(): Engine | undefined {
  return started.get(tf.findBackend(tf.getBackend()));
}
