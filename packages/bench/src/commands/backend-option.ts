import { Option } from 'commander';
import { CHOICES } from '../benchmark-options.ts';

/** `--backend`, for the commands that train. */
export function backendOption(): Option {
  return new Option('--backend <name>', 'the engine to train on').choices(CHOICES.backend).default('auto');
}
