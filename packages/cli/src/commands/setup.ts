import type { NativeSetupOptions } from '@uq/tensor-utils/backend';
import { Command } from 'commander';
import { choice } from '../flags/parsers.ts';

async function setUpNative(flags: Omit<NativeSetupOptions, 'onProgress'>): Promise<void> {
  const { explainCuda, setupNative } = await import('@uq/tensor-utils/backend');
  const { cached, folder, gpu, tensorflowVersion } = await setupNative({
    ...flags,
    onProgress: console.error,
  });
  console.log(`TensorFlow ${tensorflowVersion} is ${cached ? 'already ' : ''}set up in ${folder}`);
  if (flags.cuda && !gpu) {
    throw new Error(`It sees no GPU, so the cuda backend cannot start; native can. ${await explainCuda()}`);
  }
  console.log(`The ${flags.cuda ? 'cuda' : 'native'} backend is ready.`);
}

/** `uq setup native`. */
export function setupCommand(): Command {
  const native = new Command('native')
    .description(
      "Build TensorFlow's binding for the native and cuda backends, into UQ_CACHE_DIR or ~/.cache/uq.",
    )
    .option('--cuda', 'build for NVIDIA GPUs')
    .addOption(choice('--source <name>', 'where TensorFlow comes from', ['wheel']))
    .option('--force', 'build again, even if the cache holds a binding that works')
    .action(setUpNative);
  return new Command('setup')
    .description('Set up a backend that needs more than npm install.')
    .addCommand(native);
}
