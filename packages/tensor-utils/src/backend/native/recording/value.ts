import { util } from '@tensorflow/tfjs-core';
import { type Attribute, attribute, type Binding, DTYPE, type Output } from '../binding/operation.ts';

/** What is known of a tensor before it is computed. */
export type Form = Omit<Output, 'id'> & { key?: string };

/** Runs an op as it is given. */
export type Issue = (name: string, attributes: Attribute[], inputs: Value[], count: number) => Value[];

/** Ops that wait to be run. */
export interface Pending {
  /** Runs them now, unless they have run. */
  settle(): void;
}

/** A tensor of TensorFlow's, which may be yet to be computed, or yet to be uploaded. */
export class Value {
  /** The binding's id, once there is one. */
  handle = -1;
  /** The numbers of a scalar or of a short list of integers, which a graph takes without a handle. */
  host?: Float32Array | Int32Array;
  /** The ops that will compute it. */
  pending?: Pending;
  /** Why it could not be computed. */
  failure?: unknown;
  /** Whether anything but waiting ops refers to it. */
  kept = true;
  /** How many waiting ops read it. */
  readers = 0;
  /** The last trace that it was part of, by number, and its place there. */
  trace = -1;
  slot = -1;
  /** Its copy in bfloat16, which lives as long as it does. */
  lowered?: Value;

  constructor(
    private readonly binding: Binding,
    readonly form: Form,
  ) {}

  /** Equal for equal forms. */
  get key(): string {
    this.form.key ??= `${this.form.dtype}:${this.form.shape.join()}`;
    return this.form.key;
  }

  /** Its handle. It is computed or uploaded first, if need be. */
  resolve(): number {
    this.pending?.settle();
    if (this.failure) throw this.failure;
    if (this.handle < 0 && this.host)
      this.handle = this.binding.createTensor(this.form.shape, this.form.dtype, this.host);
    return this.handle;
  }

  /** Takes what was computed for it, which must have the form that was promised. */
  fill({ id, shape, dtype }: Output): void {
    this.handle = id;
    this.pending = undefined;
    this.freeIfUnused();
    if (dtype !== this.form.dtype || !util.arraysEqual(shape, this.form.shape))
      this.failure = new Error(
        `A recorded op gave the shape [${shape}], not [${this.form.shape}]. Set replay: false.`,
      );
  }

  /** Its owner lets go. */
  release(): void {
    this.kept = false;
    this.lowered?.release();
    this.freeIfUnused();
  }

  /** A waiting op lets go. */
  endRead(): void {
    this.readers--;
    this.freeIfUnused();
  }

  private freeIfUnused(): void {
    if (this.kept || this.readers > 0 || this.handle < 0) return;
    this.binding.deleteTensor(this.handle);
    this.handle = -1;
  }
}

/** The numbers behind a handle. The binding cannot read bfloat16, nor max pooling's bytes, so those come as float32. */
export function download(
  binding: Binding,
  handle: number,
  { dtype }: Form,
): ReturnType<Binding['tensorDataSync']> {
  if (dtype !== DTYPE.bfloat16 && dtype !== DTYPE.uint8) return binding.tensorDataSync(handle);
  const [{ id }] = binding.executeOp('Cast', [attribute.type('DstT', DTYPE.float32)], [handle], 1);
  try {
    return binding.tensorDataSync(id);
  } finally {
    binding.deleteTensor(id);
  }
}
