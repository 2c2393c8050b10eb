import { Option } from 'commander';
import { BACKEND_CHOICES } from './backend-choices.ts';

/** `--backend`, for the commands that train. */
export function backendOption(): Option {
  return new Option('--backend <name>', 'the engine to train on').choices(BACKEND_CHOICES).default('auto');
}
