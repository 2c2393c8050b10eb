import { type FileOutputs, streamOutputs, type Values } from '@uq/files';
import { checkFitsInMemory } from '@uq/files/disk';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';

/** Reads a second file of the same model's outputs, with no labels. `flags` are those that the first was read with. */
export async function readLaterOutputs(path: string, first: FileOutputs, flags: Flags) {
  const { kind, classes, appearance, name: source } = first;
  const earlier = { kind, classes, columns: first.matrix.shape[1], raw: appearance === 'logits', source };
  const { encoding, header, sheet } = flags;
  // The name of an array or list holds for both files. Single columns are matched by their classes.
  const columns = /,|\.\./.test(flags.columns ?? '') || earlier.columns === 1 ? undefined : flags.columns;
  const reading = readOptions({ encoding, header, sheet, columns });
  const { name, batches } = await streamOutputs(path, earlier, reading);
  const rows: Values[] = [];
  for await (const batch of batches) {
    rows.push(...batch.rows);
    checkFitsInMemory(name, rows.length, earlier.columns);
  }
  return { name, rows };
}
