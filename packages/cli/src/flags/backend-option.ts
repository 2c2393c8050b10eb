import { Option } from 'commander';

/** Listed here because `/backend` is slow to load. */
export const BACKEND_CHOICES = ['auto', 'cuda', 'native', 'webgpu', 'wasm', 'cpu'] as const;

/** `--backend`, for the commands that train. */
export function backendOption(): Option {
  return new Option('--backend <name>', 'the engine to train on').choices(BACKEND_CHOICES).default('auto');
}
