// Loads tfjs-node's binding and kernels. Its own entry point cannot do this: it looks for the binding in
// node_modules alone, and brings in the whole of @tensorflow/tfjs, with perhaps a second tfjs-core.
import * as tf from '@tensorflow/tfjs-core';
import { nodeModule } from '../../shared/node-modules.ts';
import { bindingFile, scriptsFolder } from './installation.ts';
import { pinnedGpu } from './nvidia.ts';
import { ENGINE, type GraphBinding } from './operation.ts';

/** The compiled addon, of which a process can hold only one. It is unset until `native` or `cuda` has loaded it. */
export let addon: GraphBinding;

/** A `require` for tfjs-node's files, under which TensorFlow.js is the tfjs-core that we run on. */
function createRequire(root: string): (name: string) => unknown {
  const { dirname, resolve } = nodeModule('path');
  const provided: Record<string, unknown> = {
    '@tensorflow/tfjs': tf,
    '@tensorflow/tfjs-core': tf,
    os: nodeModule('os'),
    // Node 23 removed the two functions that tfjs-node takes from it.
    util: {
      isArray: Array.isArray,
      isNullOrUndefined: (value: unknown) => value === null || value === undefined,
    },
    // Only TensorBoard summaries use it.
    './proto/api_pb': {},
  };
  const modules = new Map<string, object>();
  return function load(name, folder = root): unknown {
    if (name in provided) return provided[name];
    const file = resolve(folder, `${name}.js`);
    if (!modules.has(file)) {
      modules.set(file, {});
      const source = nodeModule('fs').readFileSync(file, 'utf8');
      const run = nodeModule('vm').compileFunction(source, ['exports', 'require'], { filename: file });
      run(modules.get(file), (inner: string) => load(inner, dirname(file)));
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
 * Registers TensorFlow.js's `tensorflow` backend from a cache entry.
 *
 * @param overrides - Functions that the backend calls in place of the addon's.
 */
export function registerBinding(entry: string, cuda: boolean, overrides: Partial<GraphBinding>): void {
  addon = loadBinding(bindingFile(entry), cuda);
  const binding: GraphBinding = Object.setPrototypeOf({ ...overrides }, addon);
  const load = createRequire(scriptsFolder(entry));
  const { NodeJSKernelBackend } = load('./nodejs_kernel_backend') as {
    NodeJSKernelBackend: new (binding: GraphBinding, packageName: string) => tf.KernelBackend;
  };
  load('./register_all_kernels');
  tf.registerBackend(ENGINE, () => new NodeJSKernelBackend(binding, '@tensorflow/tfjs-node-gpu'), 3);
}
