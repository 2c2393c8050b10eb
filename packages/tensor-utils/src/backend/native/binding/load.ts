// Loads tfjs-node's binding and kernels. Its own entry point cannot do this: it looks for the binding in
// node_modules alone, and brings in the whole of @tensorflow/tfjs, with perhaps a second tfjs-core.
import * as tf from '@tensorflow/tfjs-core';
import { nodeModule } from '../../shared/node-modules.ts';
import { bindingFile } from './installation.ts';
import { pinnedGpu } from './nvidia.ts';
import { type Binding, ENGINE, type GraphBinding } from './operation.ts';

/**
 * The compiled addon, of which a process can hold only one. It is unset where the program imported tfjs-node itself,
 * and has the functions for graphs only where it was built from the wheel.
 */
export let addon: GraphBinding;

/** Puts back two functions that tfjs-node calls at every op, and that Node 23 removed. */
export function restoreUtilFunctions(): void {
  const util = nodeModule('util') as unknown as Record<string, unknown>;
  util.isNullOrUndefined ??= (value: unknown) => value === null || value === undefined;
  util.isArray ??= Array.isArray;
}

/** A `require` for tfjs-node's files, under which TensorFlow.js is the tfjs-core that we run on. */
function createLoader(): (file: string) => unknown {
  const { dirname, resolve } = nodeModule('path');
  const provided: Record<string, unknown> = {
    '@tensorflow/tfjs': tf,
    '@tensorflow/tfjs-core': tf,
    os: nodeModule('os'),
    util: nodeModule('util'),
    // Only TensorBoard summaries use it.
    './proto/api_pb': {},
  };
  const modules = new Map<string, object>();
  return function load(file) {
    if (!modules.has(file)) {
      modules.set(file, {});
      const source = nodeModule('fs').readFileSync(file, 'utf8');
      const run = nodeModule('vm').compileFunction(source, ['exports', 'require'], { filename: file });
      run(modules.get(file), (name: string) => provided[name] ?? load(resolve(dirname(file), `${name}.js`)));
    }
    return modules.get(file);
  };
}

function loadBinding(file: string, cuda: boolean): GraphBinding {
  const module = { exports: {} };
  process.env.TF_CPP_MIN_LOG_LEVEL ??= '3';
  const variables = {
    CUDA_VISIBLE_DEVICES: cuda ? pinnedGpu() : '-1',
    TF_FORCE_GPU_ALLOW_GROWTH: process.env.TF_FORCE_GPU_ALLOW_GROWTH ?? 'true',
  };
  // TensorFlow reads these as it loads. Child processes keep the user's.
  const before = Object.keys(variables).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, variables);
  try {
    process.dlopen(module, file);
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
  return module.exports as GraphBinding;
}

/**
 * Registers TensorFlow.js's `tensorflow` backend from a built tfjs-node package.
 *
 * @param overrides - Functions that the backend calls in place of the addon's.
 */
export function registerPackage(folder: string, cuda: boolean, overrides: Partial<Binding>): void {
  const { join } = nodeModule('path');
  addon = loadBinding(bindingFile(folder), cuda);
  const binding: Binding = Object.setPrototypeOf({ ...overrides }, addon);
  const load = createLoader();
  const { NodeJSKernelBackend } = load(join(folder, 'dist', 'nodejs_kernel_backend.js')) as {
    NodeJSKernelBackend: new (binding: Binding, packageName: string) => tf.KernelBackend;
  };
  load(join(folder, 'dist', 'register_all_kernels.js'));
  tf.registerBackend(ENGINE, () => new NodeJSKernelBackend(binding, '@tensorflow/tfjs-node-gpu'), 3);
}
