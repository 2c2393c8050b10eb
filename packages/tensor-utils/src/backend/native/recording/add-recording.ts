import * as tf from '@tensorflow/tfjs-core';
import { registerFusedKernels } from '../../shared/fused.ts';
import { type Recorder, type RecorderOptions, registerRecorder } from '../../shared/recorder.ts';
import {
  type Binding,
  DTYPE,
  ENGINE,
  type GraphBinding,
  nativeBackend,
  type Output,
} from '../binding/operation.ts';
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

  function computed({ id, shape, dtype }: Output): Value {
    const value = new Value(compiled, { shape, dtype });
    value.handle = id;
    return value;
  }

  const runNow: Issue = (name, attributes, inputs, count) => {
    const handles = inputs.map((input) => input.resolve());
    return compiled.executeOp(name, attributes, handles, count).map(computed);
  };

  const issue: Issue = (name, attributes, inputs, count) =>
    mode.replayer?.issue(name, attributes, inputs, count, runNow) ?? runNow(name, attributes, inputs, count);

  function handOut(value: Value): Output {
    const { shape, dtype } = value.form;
    return { id: register(value), shape, dtype: dtype === DTYPE.bfloat16 ? DTYPE.float32 : dtype };
  }

  const own: Omit<Binding, 'TF_Version' | 'isUsingGpuDevice'> = {
    createTensor(shape, dtype, numbers) {
      const value = new Value(compiled, { shape, dtype });
      if (staysOnHost(shape, dtype, numbers)) value.host = numbers.slice();
      else value.handle = compiled.createTensor(shape, dtype, numbers);
      mode.replayer?.recording?.addConstant(value);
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
    runSavedModel(model, ids, ...names) {
      const handles = ids.map((id) => lookUp(id).resolve());
      return compiled.runSavedModel(model, handles, ...names).map((output) => handOut(computed(output)));
    },
    executeOp: (name, attributes, ids, count) =>
      issueInPrecision(issue, mode.mixed, name, attributes, ids.map(lookUp), count).map(handOut),
  };

  function inMode<T>(inner: Mode, work: () => T): T {
    const outer = mode;
    mode = inner;
    try {
      return work();
    } finally {
      mode = outer;
    }
  }

  function callPure(compute: (...given: tf.Tensor[]) => tf.Tensor[], given: tf.Tensor[]): tf.Tensor[] {
    const backend = nativeBackend();
    const valuesOf = (tensors: tf.Tensor[]) => backend.getInputTensorIds(tensors).map(lookUp);
    const { replayer } = mode;
    return inMode({ replayer, mixed: false }, () => {
      if (!replayer) return compute(...given);
      let results: tf.Tensor[] = [];
      // Some kernels take another form while a gradient is being taken.
      const outputs = replayer.call(compute, tf.engine().state.gradientDepth, valuesOf(given), () => {
        results = compute(...given);
        return valuesOf(results);
      });
      return outputs?.map((value) => backend.createOutputTensor(handOut(value))) ?? results;
    });
  }

  function createRecorder({ replay, precision, fuse = false }: RecorderOptions): Recorder {
    const replayer = replay && 'defineGraph' in compiled ? new Replayer(compiled, fuse) : undefined;
    const mixed = precision === 'bfloat16' && hasBfloat16(compiled);
    return {
      precision: mixed ? 'bfloat16' : 'float32',
      get replays() {
        return replayer?.replays ?? 0;
      },
      run(compute) {
        mode.replayer?.settle();
        replayer?.settle();
        try {
          return inMode({ replayer, mixed }, () => tf.tidy(compute));
        } finally {
          replayer?.settleState();
        }
      },
      finish: async () => replayer?.finish(),
      dispose: () => replayer?.dispose(),
    };
  }

  registerRecorder(ENGINE, createRecorder);
  registerFusedKernels(ENGINE, {
    callPure,
    replaysPure: () => !!mode.replayer && !mode.mixed && !mode.replayer.recording,
  });
  // The compiled binding's constants are inherited.
  return Object.setPrototypeOf(own, compiled);
}
