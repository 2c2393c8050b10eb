import * as tf from '@tensorflow/tfjs-core';
import { type Recorder, type RecorderOptions, registerRecorder } from '../../shared/recorder.ts';
import { type Binding, DTYPE, ENGINE, type GraphBinding } from '../binding/operation.ts';
import { hasBfloat16, issueInPrecision } from './mixed-precision.ts';
import { Replayer } from './replayer.ts';
import { download, type Issue, Value } from './value.ts';

/** Shapes, axes and paddings are no longer than this. */
const SHORT_LIST = 64;

/** How ops are run at present. */
interface Mode {
  replayer?: Replayer;
  mixed: boolean;
}

function staysOnHost(shape: number[], dtype: number, values: unknown): values is Float32Array | Int32Array {
  if (values instanceof Float32Array) return dtype === DTYPE.float32 && shape.length === 0;
  return values instanceof Int32Array && dtype === DTYPE.int32 && values.length <= SHORT_LIST;
}

/**
 * Stands between TensorFlow.js and the compiled binding, and hands out ids of its own. So an op can be given its
 * outputs before it has run, and a tensor can be in bfloat16 unseen.
 */
export function addRecording(compiled: Binding | GraphBinding): Binding {
  const values = new Map<number, Value>();
  let nextId = 0;
  let mode: Mode = { mixed: false };

  function register(value: Value): number {
    values.set(nextId, value);
    return nextId++;
  }

  function lookUp(id: number): Value {
    const value = values.get(id);
    if (!value) throw new Error(`There is no tensor with the id ${id}.`);
    return value;
  }

  const runNow: Issue = (name, attributes, inputs, count) => {
    const handles = inputs.map((input) => input.resolve());
    return compiled.executeOp(name, attributes, handles, count).map(({ id, shape, dtype }) => {
      const value = new Value(compiled, { shape, dtype });
      value.handle = id;
      return value;
    });
  };

  const issue: Issue = (name, attributes, inputs, count) =>
    mode.replayer?.issue(name, attributes, inputs, count, runNow) ?? runNow(name, attributes, inputs, count);

  const own: Omit<Binding, 'TF_Version' | 'isUsingGpuDevice'> = {
    createTensor(shape, dtype, numbers) {
      const value = new Value(compiled, { shape, dtype });
      if (staysOnHost(shape, dtype, numbers)) value.host = numbers.slice();
      else value.handle = compiled.createTensor(shape, dtype, numbers);
      return register(value);
    },
    deleteTensor(id) {
      lookUp(id).release();
      values.delete(id);
    },
    tensorDataSync(id) {
      const value = lookUp(id);
      return value.host?.slice() ?? download(compiled, value.resolve(), value.form);
    },
    executeOp: (name, attributes, ids, count) =>
      issueInPrecision(issue, mode.mixed, name, attributes, ids.map(lookUp), count).map((value) => {
        const { shape, dtype } = value.form;
        return { id: register(value), shape, dtype: dtype === DTYPE.bfloat16 ? DTYPE.float32 : dtype };
      }),
  };

  function createRecorder({ replay, precision }: Required<RecorderOptions>): Recorder {
    const replayer = replay && 'defineGraph' in compiled ? new Replayer(compiled) : undefined;
    const mixed = precision === 'bfloat16' && hasBfloat16(compiled);
    return {
      precision: mixed ? 'bfloat16' : 'float32',
      get replays() {
        return replayer?.replays ?? 0;
      },
      run(compute) {
        const outer = mode;
        outer.replayer?.settle();
        replayer?.settle();
        mode = { replayer, mixed };
        try {
          return tf.tidy(compute);
        } finally {
          mode = outer;
          replayer?.settleState();
        }
      },
      finish: async () => replayer?.finish(),
      dispose: () => replayer?.dispose(),
    };
  }

  registerRecorder(ENGINE, createRecorder);
  // The compiled binding's constants are inherited.
  return Object.setPrototypeOf(own, compiled);
}
