import { type FileOutputs, type OutputsOptions, readOutputs, streamOutputs, type Values } from '@uq/files';
import { checkFitsInMemory } from '@uq/files/disk';
import { progressLine } from '@uq/report';
import { readingArguments, readOptions } from '../flags/reading-flags.ts';
import { compareMethods, type Protocol } from './compare-methods.ts';
import { measureDetection, measureModel } from './measure-outputs.ts';
import type { FindingsFlags } from './write-findings.ts';

/** The flags of `uq evaluate`. */
export interface EvaluateFlags extends OutputsOptions, Protocol, FindingsFlags {
  ood?: string;
}

async function detection(path: string, outputs: FileOutputs, flags: EvaluateFlags) {
  const { kind, classes, appearance, name: source } = outputs;
  const earlier = { kind, classes, columns: outputs.matrix.shape[1], raw: appearance === 'logits', source };
  const { encoding, header, sheet } = flags;
  // The name of an array or list holds for both files. Single columns are matched by their classes.
  const columns = /,|\.\./.test(flags.columns ?? '') || earlier.columns === 1 ? undefined : flags.columns;
  const options = readOptions({ encoding, header, sheet, columns });
  const { name, batches } = await streamOutputs(path, earlier, options);
  const rows: Values[] = [];
  for await (const batch of batches) {
    rows.push(...batch.rows);
    checkFitsInMemory(name, rows.length, earlier.columns);
  }
  return { file: name, rows: rows.length, scores: measureDetection(outputs, rows) };
}

/** Everything that `uq evaluate` measures on a file of outputs. */
export async function measureFile(path: string, flags: EvaluateFlags) {
  const { alpha, splits, seed } = flags;
  const outputs = await readOutputs(path, readOptions(flags));
  const ood = flags.ood === undefined ? null : await detection(flags.ood, outputs, flags);
  const progress = progressLine();
  const comparison = compareMethods(outputs, { alpha, splits, seed }, (name) =>
    progress.show(`Trying ${name}`),
  );
  progress.clear();
  return {
    format: '@uq/bench/evaluation',
    version: 1,
    file: outputs.name,
    rows: outputs.rows.length,
    classes: comparison.byClass.length,
    input: outputs.appearance,
    ...{ alpha, splits, seed },
    ...measureModel(outputs, seed),
    ...comparison,
    command: `uq calibrate ${readingArguments(path, flags).join(' ')} ${comparison.recommendation.flags} --out predictor.json`,
    ood,
  };
}

/** What `--json` prints. */
export type Findings = Awaited<ReturnType<typeof measureFile>>;
