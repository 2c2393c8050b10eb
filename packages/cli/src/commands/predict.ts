import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { withCacheOptions } from '../flags/cache-options.ts';
import { OUTPUTS_FILE, withReadOptions } from '../flags/file-options.ts';
import { withIntervalOptions } from '../flags/interval-options.ts';
import { share } from '../flags/parsers.ts';
import type { PredictFlags } from '../predict/predict-flags.ts';

/** `uq predict PREDICTOR FILE`. */
export function predictCommand(): Command {
  const command = new Command('predict')
    .description("Give each row's set of classes, the most likely first, or its interval.")
    .argument('<predictor>', 'the file from uq calibrate or uq fit')
    .argument('<file>', `${OUTPUTS_FILE}. After uq fit: the kind of input that it had`)
    .option('--out <file>', 'where to write the sets (default: stdout)')
    .option('--json', 'write JSON Lines, not CSV')
    .option('--alpha <share>', "another alpha than the predictor's", share);
  withCacheOptions(command.optionsGroup('After uq fit on images or texts:'))
    .option('--text-column <name>', 'the column of texts (default: that of uq fit)')
    .option('--weights <file>', "the network's model.safetensors (default: as for uq fit)");
  return withIntervalOptions(withReadOptions(command), false).action(
    async (predictor: string, file: string, flags: PredictFlags) => {
      // V8 doubles its space for new objects as a stream goes on, by 30 MB in all, though only one batch is alive.
      // Parsing text needs that space: without it, the garbage moves to the old space instead.
      if (/\.np[yz]$/i.test(file)) setFlagsFromString('--semi-space-growth-factor=1');
      await (await import('../predict/predict-file.ts')).predictFile(predictor, file, flags);
    },
  );
}
