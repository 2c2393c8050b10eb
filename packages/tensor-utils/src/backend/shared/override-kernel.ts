import * as tf from '@tensorflow/tfjs-core';

const ours = new WeakSet<tf.KernelFunc>();

/**
 * Puts our kernel in front of an engine's stock one, unless it is there already.
 *
 * @param wrap - Makes our kernel. It is given the stock one, if there is any, for the calls that it declines.
 */
export function overrideKernel(
  engine: string,
  kernelName: string,
  wrap: (stock: tf.KernelFunc | undefined) => tf.KernelFunc,
): void {
  const stock: tf.KernelConfig | undefined = tf.getKernel(kernelName, engine);
  if (stock && ours.has(stock.kernelFunc)) return;
  const kernelFunc = wrap(stock?.kernelFunc);
  ours.add(kernelFunc);
  if (stock) tf.unregisterKernel(kernelName, engine);
  tf.registerKernel({ ...stock, kernelName, backendName: engine, kernelFunc });
}
