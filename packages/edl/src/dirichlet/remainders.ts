// The textbook forms of the Dirichlet's KL divergence and Fisher information subtract terms that grow with α, which
// leaves float32 no digits by α = 1e6. These are the small parts that remain once those terms cancel on paper.
import * as tf from '@tensorflow/tfjs-core';
import { digamma, lgamma, trigamma, withoutGradient } from '@uq/tensor-utils/nn';

/** From here on, three terms of Stirling's series are exact to float32. */
const SERIES_FROM = 10;

type Elementwise = (x: tf.Tensor) => tf.Tensor;

/** Each branch sees only arguments of its own range, so that the other puts no NaN in the gradient. */
function directOrSeries(x: tf.Tensor, direct: Elementwise, series: Elementwise): tf.Tensor {
  const small = withoutGradient(() => tf.less(x, SERIES_FROM));
  const edge = tf.fill(x.shape, SERIES_FROM, 'float32');
  return tf.where(small, direct(tf.where(small, x, edge)), series(tf.where(small, edge, x)));
}

/** x·ψ′(x) − 1, which falls like 1 / 2x. */
export function trigammaRemainder(x: tf.Tensor): tf.Tensor {
  return directOrSeries(
    x,
    (z) => tf.sub(tf.mul(z, trigamma(z)), 1),
    (z) => {
      const r = tf.reciprocal(z);
      return tf.mul(r, tf.add(0.5, tf.mul(r, tf.sub(1 / 6, tf.div(tf.square(r), 30)))));
    },
  );
}

/** x·ψ(x) − ln Γ(x) − x, which grows like ½ ln x. Its derivative is {@link trigammaRemainder}. */
export function lgammaRemainder(x: tf.Tensor): tf.Tensor {
  const direct: Elementwise = (z) => tf.sub(tf.mul(z, tf.sub(digamma(z), 1)), lgamma(z));
  const series: Elementwise = (z) => {
    const r = tf.reciprocal(z);
    const tail = tf.mul(r, tf.sub(tf.div(tf.square(r), 90), 1 / 6));
    return tf.add(tf.mul(tf.sub(tf.log(z), 1 + Math.log(2 * Math.PI)), 0.5), tail);
  };
  return tf.customGrad((_, save) => {
    (save as tf.GradSaveFunc)([x]);
    const gradFunc = (dy: tf.Tensor, [saved]: tf.Tensor[]): tf.Tensor => tf.mul(dy, trigammaRemainder(saved));
    return { value: directOrSeries(x, direct, series), gradFunc };
  })(x);
}
