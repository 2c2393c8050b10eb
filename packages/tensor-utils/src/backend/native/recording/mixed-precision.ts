// bfloat16 below TensorFlow.js, which goes on seeing float32. The rules are those of PyTorch's autocast.
import { nodeModule } from '../../shared/node-modules.ts';
import { addon } from '../binding/load.ts';
import { attribute, DTYPE } from '../binding/operation.ts';
import type { Dispatch, LazyTensor } from './lazy-tensor.ts';

/** The ops that gain by bfloat16, each with the inputs that take it. They sum in float32. */
const ALLOW_LIST: Record<string, number[]> = {
  Conv2D: [0, 1],
  Conv2DBackpropInput: [1, 2],
  Conv2DBackpropFilter: [0, 2],
  BatchMatMulV2: [0, 1],
};

/** The ops that stay in bfloat16 if one of these inputs is. Every other op works in float32. */
const INFER_LIST: Record<string, number[]> = {
  Add: [0, 1],
  FusedBatchNormV3: [0],
  FusedBatchNormGradV3: [0, 1],
  LeakyRelu: [0],
  LeakyReluGrad: [0, 1],
  MaxPool: [0],
  PadV2: [0, 2],
  Relu: [0],
  Relu6: [0],
  ReluGrad: [0, 1],
  Reshape: [0],
  Slice: [0],
  StridedSlice: [0],
  Transpose: [0],
};

/** A product with a shorter side than this, such as a few classes' logits, would lose digits and gain no time. */
const SHORTEST_SIDE = 16;

const isBfloat16 = ({ spec }: LazyTensor) => spec.dtype === DTYPE.bfloat16;
const isFloat = (value: LazyTensor) => value.spec.dtype === DTYPE.float32 || isBfloat16(value);

/** Which of the op's inputs are to be in bfloat16. */
function bfloat16Inputs(name: string, inputs: LazyTensor[], mixed: boolean): number[] {
  const positions = (mixed && (ALLOW_LIST[name] ?? INFER_LIST[name])) || [];
  const values = positions.map((position) => inputs[position]);
  if (!values.every(isFloat)) return [];
  if (name === 'BatchMatMulV2')
    return values.every(({ spec }) => Math.min(...spec.shape.slice(-2)) >= SHORTEST_SIDE) ? positions : [];
  // Only images: a transformer's residual stream, and the terms of a loss, are summed in float32.
  if (name === 'Add' && inputs[0].spec.shape.length !== 4) return [];
  return name in ALLOW_LIST || values.some(isBfloat16) ? positions : [];
}

/** Runs an op on inputs of the types that it should have. Unless `mixed`, that is float32. */
export function autocast(
  dispatch: Dispatch,
  mixed: boolean,
  ...[name, attributes, inputs, count]: Parameters<Dispatch>
): LazyTensor[] {
  if (!mixed && !inputs.some(isBfloat16)) return dispatch(name, attributes, inputs, count);
  const low = bfloat16Inputs(name, inputs, mixed);
  const cast = (value: LazyTensor, dtype: number) =>
    dispatch('Cast', [attribute.type('DstT', dtype)], [value], 1)[0];
  const temporaries: LazyTensor[] = [];
  try {
    const converted = inputs.map((value, i) => {
      if (low.includes(i) === isBfloat16(value)) return value;
      if (isBfloat16(value)) return temporaries[temporaries.push(cast(value, DTYPE.float32)) - 1];
      value.bfloat16 ??= cast(value, DTYPE.bfloat16);
      return value.bfloat16;
    });
    // TensorFlow infers the type that is left out.
    const outputs = dispatch(
      name,
      low.length > 0 ? attributes.filter((one) => one.name !== 'T') : attributes,
      converted,
      count,
    );
    if (low.length === 0 || !name.includes('BackpropFilter')) return outputs;
    // A weight's gradient is never added to in bfloat16, as an image would be.
    temporaries.push(...outputs);
    return outputs.map((value) => cast(value, DTYPE.float32));
  } finally {
    for (const value of temporaries) value.release();
  }
}

/** Whether the device has instructions for bfloat16, and this TensorFlow has kernels that use them. */
export function hasBfloat16(): boolean {
  if (addon.isUsingGpuDevice()) return true;
  if (process.platform !== 'linux' || process.env.TF_ENABLE_ONEDNN_OPTS === '0') return false;
  return /\b(avx512|amx)_bf16\b/.test(nodeModule('fs').readFileSync('/proc/cpuinfo', 'latin1'));
}
