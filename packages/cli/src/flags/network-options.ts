// The flags of the commands that run a network.

import { DEFAULT_TEXT_MODEL, defaultCacheDir, IMAGE_MODELS } from '@uq/embed';
import type { Command, Option } from 'commander';
import type { Flags } from './flags.ts';
import { choice, wholeNumber } from './parsers.ts';

/** They are listed here because `/backend` is slow to load. */
const BACKEND_CHOICES = ['auto', 'cuda', 'webgpu', 'wasm', 'native', 'cpu'];

/** `--backend`, for the commands that run a network. */
export function backendOption(): Option {
  return choice('--backend <name>', 'the engine that networks run on', BACKEND_CHOICES).default('auto');
}

/** Adds `--cache` and `--no-cache`. */
export function withCacheOptions(command: Command): Command {
  return command
    .option('--cache <dir>', 'where outputs are cached (default: $UQ_CACHE_DIR or ~/.cache/uq)')
    .option('--no-cache', 'neither read nor write the cache');
}

/** The folder that the flags choose, or `undefined` for no cache. */
export function cacheDirOf({ cache }: Flags): string | undefined {
  return cache === false ? undefined : (cache ?? defaultCacheDir());
}

/** Adds `--backend`, and the flags that choose what embeds images or texts. */
export function withEncoderOptions(command: Command, defaultImageModel: string): Command {
  return withCacheOptions(command.addOption(backendOption()).optionsGroup('Images and texts:'))
    .option('--text-column <name>', 'the column of texts, by name or number')
    .option(
      '--model <name>',
      `for images: ${IMAGE_MODELS.join(', ')} (default: ${defaultImageModel}); for texts: the hub id or folder of a sentence encoder in ONNX (default: ${DEFAULT_TEXT_MODEL})`,
    )
    .option('--size <pixels>', 'the side of the square that the network sees (default: 224)', wholeNumber(8))
    .option('--weights <file>', "the network's model.safetensors (default: from the Hugging Face hub)");
}
