// TensorFlow.js has no public way to pause its gradient tape, so this file reads the engine's state for all of /nn.
import * as tf from '@tensorflow/tfjs-core';

/** Whether ops are being recorded for a gradient. */
export function isRecording(): boolean {
  return tf.engine().isTapeOn();
}

/** Whether a gradient is being taken inside another. */
export function isRecordingTwice(): boolean {
  return tf.engine().state.gradientDepth > 1;
}

/** Runs `compute` unrecorded, like `torch.no_grad`, and frees every tensor that it does not return. */
export function withoutGradient<T extends tf.TensorContainer>(compute: () => T): T {
  const { state } = tf.engine();
  state.kernelDepth++;
  try {
    return tf.tidy(compute);
  } finally {
    state.kernelDepth--;
  }
}

/** The same values, as a constant. The backward pass does no work for what made them. */
export function stopGradient<T extends tf.Tensor>(x: T): T {
  return withoutGradient(() => tf.clone(x));
}

/** The value of `compute`, and its gradient for each of `sources` that it depends on. */
export function differentiate(
  compute: () => tf.Scalar,
  sources: tf.Tensor[],
): { value: tf.Scalar; grads: (tf.Tensor | undefined)[] } {
  const engine = tf.engine();
  try {
    return engine.gradients(compute, sources, undefined, true);
  } catch (error) {
    // The engine frees what it saved for the backward pass only when that pass ends.
    for (const node of engine.state.activeTape ?? []) tf.dispose(node.saved);
    throw error;
  }
}

/** For a backward pass: the gradients of `compute`, weighted by `dy`, on a tape of their own. */
export function differentiateAside(
  compute: () => tf.Tensor,
  sources: tf.Tensor[],
  dy: tf.Tensor,
): tf.Tensor[] {
  const engine = tf.engine();
  const outer = engine.state.activeTape;
  try {
    return engine
      .gradients(compute, sources, dy, true)
      .grads.map((grad, i) => grad ?? tf.zerosLike(sources[i]));
  } finally {
    engine.state.activeTape = outer;
  }
}
