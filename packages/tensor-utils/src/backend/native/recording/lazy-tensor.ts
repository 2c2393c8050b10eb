// Recording works by lazy tensors, as in PyTorch/XLA (Suhan et al., 2021). An op is not run when it is called: it is
// deferred into a trace, and returns tensors that have a shape but no values yet. Reading one flushes the trace.
import { util } from '@tensorflow/tfjs-core';
import { addon } from '../binding/load.ts';
import { type Attribute, attribute, DTYPE, type Output } from '../binding/operation.ts';

/** What is known of a tensor before it is computed. */
export type TensorSpec = Omit<Output, 'id'> & { key?: string };

/** Runs or defers an op that has `count` outputs. */
export type Dispatch = (
  name: string,
  attributes: Attribute[],
  inputs: LazyTensor[],
  count: number,
) => LazyTensor[];

/** A tensor of TensorFlow's, which may be yet to be computed, or yet to be uploaded. */
export class LazyTensor {
  /** The numbers of a scalar or of a short list of integers, which a graph takes without a handle. */
  host?: Float32Array | Int32Array;
  /** The trace that will compute it. */
  pending?: { flush(): void };
  /** Why it could not be computed. */
  failure?: unknown;
  /** Whether anything but deferred ops refers to it. */
  live = true;
  /** How many deferred ops read it. */
  readers = 0;
  /** The last trace that it was part of, by number, and its place there. */
  trace = -1;
  slot = -1;
  /** Its copy in bfloat16, which lives as long as it does. */
  bfloat16?: LazyTensor;

  /** @param handle - The addon's id for it, once there is one. */
  constructor(
    readonly spec: TensorSpec,
    public handle = -1,
  ) {}

  /** Equal for equal shapes and types. */
  get key(): string {
    this.spec.key ??= `${this.spec.dtype}:${this.spec.shape.join()}`;
    return this.spec.key;
  }

  /** Its handle. It is computed or uploaded first, if need be. */
  materialise(): number {
    this.pending?.flush();
    if (this.failure) throw this.failure;
    if (this.handle < 0 && this.host)
      this.handle = addon.createTensor(this.spec.shape, this.spec.dtype, this.host);
    return this.handle;
  }

  /** Takes what was computed for it, which must have the shape and type that were promised. */
  fill({ id, shape, dtype }: Output): void {
    this.handle = id;
    this.pending = undefined;
    this.freeIfUnused();
    if (dtype === this.spec.dtype && util.arraysEqual(shape, this.spec.shape)) return;
    const message = `A recorded op gave the shape [${shape}], not [${this.spec.shape}]. Set replay: false.`;
    this.failure = new Error(message);
  }

  /** Its owner lets go. */
  release(): void {
    this.live = false;
    this.bfloat16?.release();
    this.freeIfUnused();
  }

  /** A deferred op lets go. */
  endRead(): void {
    this.readers--;
    this.freeIfUnused();
  }

  private freeIfUnused(): void {
    if (this.live || this.readers > 0 || this.handle < 0) return;
    addon.deleteTensor(this.handle);
    this.handle = -1;
  }
}

/** The addon's ids for these tensors. */
export const handlesOf = (tensors: LazyTensor[]): number[] => tensors.map((tensor) => tensor.materialise());

/** Runs an op at once. */
export const runEagerly: Dispatch = (name, attributes, inputs, count) =>
  addon
    .executeOp(name, attributes, handlesOf(inputs), count)
    .map(({ id, shape, dtype }) => new LazyTensor({ shape, dtype }, id));

/** The numbers behind a handle. The addon cannot read bfloat16, so that comes as float32. */
export function download(handle: number, { dtype }: TensorSpec): ArrayLike<number> {
  if (dtype !== DTYPE.bfloat16) return addon.tensorDataSync(handle);
  const [{ id }] = addon.executeOp('Cast', [attribute.type('DstT', DTYPE.float32)], [handle], 1);
  try {
    return addon.tensorDataSync(id);
  } finally {
    addon.deleteTensor(id);
  }
}
