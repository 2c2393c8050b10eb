import type { Random } from '@uq/tensor-utils';
import type { Parameter } from '@uq/tensor-utils/nn';
import { type HeadStart, jittered, type LinearProbe, startLinear } from '@uq/tensor-utils/train';
import type { MogmmFc } from './mogmm-fc.ts';

/** Puts each class's means at the probe's weights for it, each with a little noise, so that Eq. 2 gives its logits. */
export function startMixture(
  { means }: MogmmFc,
  bias: Parameter,
  probe: LinearProbe,
  random: Random,
): HeadStart {
  const [classes, components, width] = means.shape;
  const copies = new Float32Array(classes * components * width).map(
    (_, i) => probe.weights[(i % width) * classes + Math.floor(i / (components * width))],
  );
  return startLinear({ weight: means, bias }, { weights: jittered(copies, random), bias: probe.bias });
}
