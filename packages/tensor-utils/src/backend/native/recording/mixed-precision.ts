// bfloat16 below TensorFlow.js, which goes on seeing float32. The rules are those of PyTorch's autocast.
import { nodeModule } from '../../shared/node-modules.ts';
import { attribute, type Binding, DTYPE } from '../binding/operation.ts';
import type { Issue, Value } from './value.ts';

/** The ops that gain by bfloat16, each with the inputs that take it. They sum in float32. */
const LOWERING = new Map(
  Object.entries({
    Conv2D: [0, 1],
    Conv2DBackpropInput: [1, 2],
    Conv2DBackpropFilter: [0, 2],
    BatchMatMulV2: [0, 1],
    _MklNativeConv2DWithBias: [0, 1, 2],
    _MklNativeConv2DBackpropFilterWithBias: [0, 2],
  }),
);

/** The ops that stay in bfloat16 if one of these inputs is. Every other op works in float32. */
const FOLLOWING = new Map(
  Object.entries({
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
    _MklNativeMaxPool: [0],
    _MklNativeMaxPoolGrad: [0, 1, 2],
  }),
);

/** A product with a shorter side than this, such as a few classes' logits, would lose digits and gain no time. */
const SHORTEST_SIDE = 16;

const isLow = ({ form }: Value) => form.dtype === DTYPE.bfloat16;
const isFloat = (value: Value) => value.form.dtype === DTYPE.float32 || isLow(value);

/** Which of the op's inputs are to be in bfloat16. */
function lowInputs(name: string, inputs: Value[], mixed: boolean): number[] {
  const places = (mixed && (LOWERING.get(name) ?? FOLLOWING.get(name))) || [];
  const values = places.map((place) => inputs[place]);
  if (!values.every(isFloat)) return [];
  if (name === 'BatchMatMulV2')
    return values.every(({ form }) => Math.min(...form.shape.slice(-2)) >= SHORTEST_SIDE) ? places : [];
  // Only images: a transformer's residual stream, and the terms of a loss, are summed in float32.
  if (name === 'Add' && inputs[0].form.shape.length !== 4) return [];
  return LOWERING.has(name) || values.some(isLow) ? places : [];
}

/** Runs an op on inputs of the types that it should have. Unless `mixed`, that is float32. */
export function issueInPrecision(
  issue: Issue,
  mixed: boolean,
  ...[name, attributes, inputs, count]: Parameters<Issue>
): Value[] {
  if (!mixed && !inputs.some(isLow)) return issue(name, attributes, inputs, count);
  const low = lowInputs(name, inputs, mixed);
  const cast = (value: Value, dtype: number) => issue('Cast', [attribute.type('DstT', dtype)], [value], 1)[0];
  const passing: Value[] = [];
  try {
    const converted = inputs.map((value, i) => {
      if (low.includes(i) === isLow(value)) return value;
      if (isLow(value)) return passing[passing.push(cast(value, DTYPE.float32)) - 1];
      value.lowered ??= cast(value, DTYPE.bfloat16);
      return value.lowered;
    });
    // TensorFlow infers the type that is left out.
    const outputs = issue(
      name,
      low.length > 0 ? attributes.filter((one) => one.name !== 'T') : attributes,
      converted,
      count,
    );
    if (low.length === 0 || !name.includes('BackpropFilter')) return outputs;
    // A weight's gradient is never added to in bfloat16, as an image would be.
    passing.push(...outputs);
    return outputs.map((value) => cast(value, DTYPE.float32));
  } finally {
    for (const value of passing) value.release();
  }
}

/** Whether the device has instructions for bfloat16, and this TensorFlow has kernels that use them. */
export function hasBfloat16(binding: Binding): boolean {
  const [major, minor] = binding.TF_Version.split('.').map(Number);
  if (major === 2 && minor < 12) return false;
  if (binding.isUsingGpuDevice()) return true;
  if (process.platform !== 'linux' || process.env.TF_ENABLE_ONEDNN_OPTS === '0') return false;
  return /\b(avx512|amx)_bf16\b/.test(nodeModule('fs').readFileSync('/proc/cpuinfo', 'latin1'));
}
