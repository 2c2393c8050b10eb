// The engine-free face of recording. `native` and `cuda` supply the real thing; elsewhere a recorder only tidies.
import * as tf from '@tensorflow/tfjs-core';
import { checkChoice } from '../../core/checks/options.ts';

/** The numbers that convolutions and matrix products work in. Weights, losses and updates are always float32. */
export type Precision = 'float32' | 'bfloat16';

/** @internal */
export interface RecorderOptions {
  /** `false` runs every op by itself. Default true. */
  replay?: boolean;
  /** Default `'float32'`. */
  precision?: Precision;
  /** Lets TensorFlow merge a graph's ops, for inference. The results then differ by rounding. Default false. */
  fuse?: boolean;
}

/**
 * Runs work that comes again and again, such as a training step, as one graph.
 *
 * @internal
 */
export interface Recorder {
  /** What is in use, which is float32 where the engine has no bfloat16. */
  readonly precision: Precision;
  /** How many times a graph ran in place of its ops. */
  readonly replays: number;
  /**
   * Like `tf.tidy`. `compute` runs every time, so it may do anything, but its ops may wait until a result is needed.
   * They then run as one graph, if that same sequence of ops on the same shapes has been seen before.
   */
  run<T extends tf.TensorContainer>(compute: () => T): T;
  /** Carries out the ops that wait. While a long graph runs, JavaScript's thread is free. */
  finish(): Promise<void>;
  /** Frees the graphs. Tensors stay. */
  dispose(): void;
}

type Factory = (options: RecorderOptions) => Recorder;

const PLAIN: Recorder = {
  precision: 'float32',
  replays: 0,
  run: (compute) => tf.tidy(compute),
  finish: async () => {},
  dispose() {},
};

const factories = new Map<string, Factory>();
/** The engines whose lack of bfloat16 has been remarked on. */
const warned = new Set<string>();

/** Uses this kind of recorder whenever `tf.getBackend()` is `engine`. */
export function registerRecorder(engine: string, create: Factory): void {
  factories.set(engine, create);
}

/** Checks the options, which a caller may have taken from a user, and fills in their defaults. */
export function readRecorderOptions({
  replay = true,
  precision = 'float32',
}: RecorderOptions): RecorderOptions {
  return {
    replay: checkChoice('replay', replay, [true, false]),
    precision: checkChoice('precision', precision, ['float32', 'bfloat16']),
  };
}

/**
 * A recorder for the backend in use.
 *
 * @internal
 */
export function createRecorder(options: RecorderOptions = {}): Recorder {
  const { replay, precision } = readRecorderOptions(options);
  const engine = tf.getBackend();
  const recorder = factories.get(engine)?.({ replay, precision, fuse: options.fuse }) ?? PLAIN;
  if (recorder.precision !== precision && !warned.has(engine)) {
    warned.add(engine);
    console.warn(
      `@uq: float32 is used in place of ${precision}, which needs the cuda backend, or native on a processor with avx512_bf16 or amx_bf16.`,
    );
  }
  return recorder;
}
