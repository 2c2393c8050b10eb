import { type Label, loadPredictor, type Predictor } from '@uq/conformal';
import { csvLine, type Expected, type InputTable, openNewOutputs, type ReadFlags, rowsOf } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { percent, progressLine } from '@uq/report';
import { errorMessage, UqError } from '@uq/tensor-utils';
import { createNotes, wantsJsonLines, writeResult } from '../terminal/output.ts';

function readPredictor(
  stored: Record<string, unknown>,
  name: string,
): { predictor: Predictor<Label>; expected: Expected } {
  if (stored.groups !== undefined) {
    throw invalidFile(
      name,
      'was calibrated with groups, which only the library takes. Use loadPredictor from @uq/conformal.',
    );
  }
  try {
    const predictor = loadPredictor(stored);
    const { input: kind, classes } = predictor;
    const raw = stored.look === 'logits';
    return {
      predictor,
      expected: {
        kind,
        classes: classes?.map(String),
        columns: Number(stored.columns),
        raw,
        source: name,
      },
    };
  } catch (error) {
    throw error instanceof UqError ? new UqError(error.code, `${name}: ${errorMessage(error)}`) : error;
  }
}

/** A set in one cell: its names with | between them, and a backslash before any | or backslash within one. */
export function setCell(set: readonly Label[]): string {
  return set.map((name) => String(name).replace(/[|\\]/g, '\\$&')).join('|');
}

async function* setLines(
  predictor: Predictor<Label>,
  table: InputTable,
  json: boolean,
  note: (text: string) => void,
): AsyncGenerator<string> {
  const progress = progressLine();
  let [rows, members, empty] = [0, 0, 0];
  let header = json ? '' : csvLine([table.hasIds ? 'id' : 'row', 'size', 'set']);
  for await (const batch of table.batches) {
    const lines = predictor.predict(rowsOf(batch)).map((set, i) => {
      const id = batch.ids?.[i];
      members += set.length;
      empty += Number(set.length === 0);
      return json
        ? `${JSON.stringify({ row: rows + i, id, set })}\n`
        : csvLine([id ?? rows + i, set.length, setCell(set)]);
    });
    rows += batch.at.length;
    yield header + lines.join('');
    header = '';
    progress.show(`${rows} rows`);
  }
  progress.clear();
  note(
    `${table.name}: ${rows} rows of ${predictor.input}. Sets hold ${(members / rows).toFixed(2)} classes on average, and ${percent(empty / rows)} are empty.`,
  );
}

/** `uq predict` with the stored predictor of sets in the file `name`: writes each row's set, a batch at a time. */
export async function predictSets(
  stored: Record<string, unknown>,
  name: string,
  path: string,
  flags: ReadFlags & { alpha?: number; json?: boolean; out?: string },
): Promise<void> {
  const note = createNotes();
  const { predictor, expected } = readPredictor(stored, name);
  const atAlpha = flags.alpha === undefined ? predictor : predictor.withAlpha(flags.alpha);
  const table = await openNewOutputs(path, expected, { ...flags, note });
  await writeResult(flags.out, setLines(atAlpha, table, wantsJsonLines(flags), note));
}
