// An op can be deferred only if the shapes of its outputs are known. They are learnt by running it once.
import type { Attribute } from '../binding/operation.ts';
import type { LazyTensor, TensorSpec } from './lazy-tensor.ts';

const withStatic = (positions: number[], names: string) =>
  names.split(/\s+/).map((name) => [name, positions] as const);

/**
 * The ops that may be deferred, each with its static inputs: those whose values decide its outputs' shapes (-1 is the last).
 * None draws random numbers, and none has a shape that follows from other values.
 */
const STATIC_INPUTS = new Map([
  ...withStatic(
    [],
    `Abs Add AddN AvgPool BatchMatMulV2 Cast Ceil Conv2D Cos DepthwiseConv2dNative Elu EluGrad Equal
    Erf Exp Expm1 Floor FloorDiv FloorMod FusedBatchNorm FusedBatchNormGradV3 FusedBatchNormV3 Greater GreaterEqual
    IsFinite IsInf IsNan LeakyRelu LeakyReluGrad Less LessEqual Log Log1p LogicalAnd LogicalNot LogicalOr Maximum
    MaxPool MaxPoolGrad Minimum Mul Neg NotEqual OnesLike Pack Pow RealDiv Reciprocal Relu Relu6 ReluGrad
    ResizeBilinearGrad Round Rsqrt Select Selu Sigmoid SigmoidGrad Sign Sin Softmax Softplus SoftplusGrad Sqrt Square
    SquaredDifference Sub Tanh TanhGrad Unpack ZerosLike`,
  ),
  ...withStatic([0], 'AvgPoolGrad Conv2DBackpropInput DepthwiseConv2dNativeBackpropInput Fill'),
  ...withStatic(
    [1],
    `All Any ArgMax ArgMin BroadcastTo Conv2DBackpropFilter Cumsum DepthwiseConv2dNativeBackpropFilter ExpandDims Max
    Mean Min MirrorPad OneHot PadV2 Prod Reshape ResizeBilinear ReverseV2 Sum Tile TopKV2 Transpose`,
  ),
  ...withStatic([-1], 'ConcatV2 GatherV2 UnsortedSegmentSum'),
  ...withStatic([1, 2], 'Slice SplitV'),
  ...withStatic([1, 2, 3], 'StridedSlice'),
]);

/** Shapes that never repeat must not fill the memory. */
const MOST_SIGNATURES = 50_000;

/** An op with its attributes, its inputs' shapes and types, and the values of its static inputs. */
export interface Signature {
  id: number;
  name: string;
  attributes: Attribute[];
  /** For each input, whether its value is part of the signature. */
  isStatic: boolean[];
  /** Unknown until the op has run once. */
  outputs?: TensorSpec[];
  /** The ops that it stands for, if it is a call of a pure function. */
  body?: TracedFunction;
}

/** One op, with the tensors that it took and gave. */
export interface Call {
  signature: Signature;
  inputs: LazyTensor[];
  outputs: LazyTensor[];
}

/** One call of a pure function. Its tensors serve only as names, but for the constants that it made. */
export interface TracedFunction {
  parameters: LazyTensor[];
  calls: Call[];
  results: LazyTensor[];
}

/** Every signature that one recorder has met. */
export class Signatures {
  private readonly known = new Map<string, Signature>();
  private count = 0;

  /** The one object for this call, or `undefined` if the op cannot be deferred. */
  find(name: string, attributes: Attribute[], inputs: LazyTensor[], outputs: number): Signature | undefined {
    const positions = STATIC_INPUTS.get(name);
    if (!positions) return undefined;
    const isStatic = inputs.map((_, i) => positions.includes(i) || positions.includes(i - inputs.length));
    let key = `${name} ${outputs}`;
    for (const attribute of attributes) key += ` ${attribute.name}=${attribute.value}`;
    for (const [i, input] of inputs.entries()) {
      if (isStatic[i] && !input.host) return undefined;
      key += isStatic[i] ? ` ${input.key}=${input.host}` : ` ${input.key}`;
    }
    const known = this.known.get(key);
    if (known) return known;
    if (this.known.size === MOST_SIGNATURES) this.known.clear();
    const signature = { id: ++this.count, name, attributes: structuredClone(attributes), isStatic };
    this.known.set(key, signature);
    return signature;
  }

  /** The signature of a pure function's calls. */
  ofFunction(body: TracedFunction): Signature {
    const outputs = body.results.map(({ spec }) => spec);
    return { id: ++this.count, name: '', attributes: [], isStatic: [], outputs, body };
  }
}
