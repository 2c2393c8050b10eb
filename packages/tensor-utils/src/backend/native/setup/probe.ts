import { bindingFile } from '../binding/installation.ts';
import { runProgram } from './run-program.ts';

/** What loading a binding showed. */
interface Loaded {
  tensorflowVersion: string;
  gpu: boolean;
  /** Those of the libraries asked for that the process cannot open by name, once it holds the binding. */
  missing: string[];
}

// A library that opens is then refused as no addon, with another message.
const SCRIPT = `const [file, ...libraries] = process.argv.slice(1);
const addon = { exports: {} };
try { process.dlopen(addon, file); } catch (error) { console.error(error.message); process.exit(1); }
const missing = libraries.filter((name) => {
  try { process.dlopen({ exports: {} }, name); } catch (error) { return !/self-register/.test(error.message); }
});
console.log(JSON.stringify({ tensorflowVersion: addon.exports.TF_Version, gpu: addon.exports.isUsingGpuDevice(), missing }));`;

/** Loads a cache entry's binding in another process, because a broken one can crash, and none can be unloaded. */
export async function probe(entry: string, libraries: string[] = []): Promise<Loaded> {
  // Otherwise TensorFlow would take all of every GPU's memory.
  const env = { ...process.env, TF_FORCE_GPU_ALLOW_GROWTH: 'true' };
  const args = ['-e', SCRIPT, bindingFile(entry), ...libraries];
  return JSON.parse(await runProgram(process.execPath, args, { env }));
}
