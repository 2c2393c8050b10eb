import { Option } from 'commander';
import { BACKEND_CHOICES } from './backend-choices.ts';

/** `--backend`, for the commands that run a network. */
export function backendOption(): Option {
  return new Option('--backend <name>', 'the engine that networks run on')
    .choices(BACKEND_CHOICES)
    .default('auto');
}
