// An op can wait only if the shapes of its outputs are known. They are learnt by running it once.
import type { Attribute } from '../binding/operation.ts';
import type { Template } from './template.ts';
import type { Form, Value } from './value.ts';

const withFixed = (fixed: number[], names: string) =>
  names.split(/\s+/).map((name) => [name, fixed] as const);

/**
 * The ops that may wait, each with the inputs whose values decide its outputs' shapes (-1 is the last).
 * None draws random numbers, and none has a shape that follows from other values.
 */
const FIXED_INPUTS = new Map([
  ...withFixed(
    [],
    `Abs Add AddN AvgPool BatchMatMulV2 Cast Ceil Conv2D Cos DepthwiseConv2dNative Elu EluGrad Equal
    Erf Exp Expm1 Floor FloorDiv FloorMod FusedBatchNorm FusedBatchNormGradV3 FusedBatchNormV3 Greater GreaterEqual
    IsFinite IsInf IsNan LeakyRelu LeakyReluGrad Less LessEqual Log Log1p LogicalAnd LogicalNot LogicalOr Maximum
    MaxPool MaxPoolGrad Minimum Mul Neg NotEqual OnesLike Pack Pow RealDiv Reciprocal Relu Relu6 ReluGrad
    ResizeBilinearGrad Round Rsqrt Select Selu Sigmoid SigmoidGrad Sign Sin Softmax Softplus SoftplusGrad Sqrt Square
    SquaredDifference Sub Tanh TanhGrad Unpack ZerosLike _MklNativeMaxPool _MklNativeMaxPoolGrad
    _MklNativeConv2DWithBias
    AssignVariableOp ReadVariableOp ResourceApplyAdam ResourceApplyMomentum`,
  ),
  ...withFixed([0], 'AvgPoolGrad Conv2DBackpropInput DepthwiseConv2dNativeBackpropInput Fill'),
  ...withFixed(
    [1],
    `All Any ArgMax ArgMin BroadcastTo Conv2DBackpropFilter Cumsum DepthwiseConv2dNativeBackpropFilter ExpandDims Max
    Mean Min MirrorPad OneHot PadV2 Prod Reshape ResizeBilinear ReverseV2 Sum Tile TopKV2 Transpose
    _MklNativeConv2DBackpropFilterWithBias`,
  ),
  ...withFixed([-1], 'ConcatV2 GatherV2 UnsortedSegmentSum'),
  ...withFixed([1, 2], 'Slice SplitV'),
  ...withFixed([1, 2, 3], 'StridedSlice'),
]);

/** Shapes that never repeat must not fill the memory. */
const MOST_SIGNATURES = 50_000;

/** An op with its attributes, its inputs' forms and the values of its fixed inputs. */
export interface Signature {
  id: number;
  name: string;
  attributes: Attribute[];
  /** For each input, whether its value is part of the signature. */
  fixed: boolean[];
  /** Unknown until the op has run once. */
  outputs?: Form[];
  /** The ops that it stands for, if it is a call of a pure function. */
  template?: Template<Signature>;
}

class Branch extends Map<unknown, Branch> {
  signature?: Signature;

  follow(key: unknown): Branch {
    let next = this.get(key);
    if (!next) {
      next = new Branch();
      this.set(key, next);
    }
    return next;
  }
}

/** Every signature that one recorder has met. */
export class Signatures {
  private root = new Branch();
  private count = 0;
  private templates = 0;

  /** The one object for this call, or `undefined` if the op cannot wait. */
  find(name: string, attributes: Attribute[], inputs: Value[], outputs: number): Signature | undefined {
    const places = FIXED_INPUTS.get(name);
    if (!places) return undefined;
    const isFixed = (i: number) => places.includes(i) || places.includes(i - inputs.length);
    let branch = this.root.follow(name).follow(outputs);
    for (const { name: key, value } of attributes)
      branch = branch.follow(key).follow(typeof value === 'object' ? value.join() : value);
    for (let i = 0; i < inputs.length; i++) {
      const { key, host } = inputs[i];
      branch = branch.follow(key);
      if (places.length === 0 || !isFixed(i)) continue;
      if (!host) return undefined;
      for (const number of host) branch = branch.follow(number);
    }
    if (branch.signature) return branch.signature;
    if (++this.count % MOST_SIGNATURES === 0) this.root = new Branch();
    const fixed = inputs.map((_, i) => isFixed(i));
    branch.signature = { id: this.count, name, attributes: structuredClone(attributes), fixed };
    return branch.signature;
  }

  /** The signature of a template's calls. */
  of(template: Template<Signature>, outputs: Form[]): Signature {
    return { id: -++this.templates, name: '', attributes: [], fixed: [], outputs, template };
  }
}
