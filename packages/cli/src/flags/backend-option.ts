import { Option } from 'commander';

/** They are listed here because `/backend` is slow to load. */
const BACKEND_CHOICES = ['auto', 'cuda', 'webgpu', 'wasm', 'native', 'cpu'];

/** `--backend`, for the commands that run a network. */
export function backendOption(): Option {
  return new Option('--backend <name>', 'the engine that networks run on')
    .choices(BACKEND_CHOICES)
    .default('auto');
}
