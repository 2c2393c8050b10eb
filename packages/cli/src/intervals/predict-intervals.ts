import { type IntervalPredictor, loadIntervalPredictor } from '@uq/conformal/regression';
import { cellText, csvLine, type Grid, isFields, listedColumns, type ReadFlags } from '@uq/files';
import { percent } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { ColumnFlags } from '../flags/interval-options.ts';
import { createNotes, wantsJsonLines, writeResult } from '../terminal/output.ts';
import { ColumnFinder } from './find-columns.ts';
import { finiteReader, listReader, openColumns } from './read-columns.ts';

type Flags = ColumnFlags & ReadFlags & { alpha?: number; json?: boolean; out?: string };

/** Finds the columns that the predictor needs, and returns those of the folds' models for CV+. */
function findNeeded(
  predictor: IntervalPredictor,
  finder: ColumnFinder,
  file: string,
  list?: string,
): number[] | undefined {
  if ((predictor.method === 'cv+') !== (list !== undefined)) {
    throw new UqError(
      'INVALID_OPTION',
      list === undefined
        ? "This predictor is CV+. List the predictions of the folds' models with --columns, that of fold 0 first."
        : '--columns is for sets and for CV+. Name the column with --prediction-column.',
    );
  }
  if (list !== undefined)
    return listedColumns(list, '--columns', finder.columns, file).map(({ index }) => index);
  if (predictor.scaled) finder.need('spreads');
  if (predictor.groups) finder.need('groups');
  for (const role of predictor.method === 'cqr' ? (['lower', 'upper'] as const) : (['predictions'] as const))
    finder.need(role);
  return undefined;
}

/** JSON has no infinity, so an unbounded end is text. */
const jsonEnd = (end: number): number | string => (Number.isFinite(end) ? end : String(end));

async function* intervalLines(
  predictor: IntervalPredictor,
  grid: Grid,
  finder: ColumnFinder,
  flags: Flags,
  note: (text: string) => void,
): AsyncGenerator<string> {
  const models = findNeeded(predictor, finder, grid.name, flags.columns);
  // The column of calibration's targets may be here and still be blank.
  if (flags.targetColumn === undefined) delete finder.places.targets;
  if (!models) note(finder.describe());
  const [readLists, readNumber, json] = [
    listReader(grid, finder.places),
    finiteReader(grid),
    wantsJsonLines(flags),
  ];
  let [rows, width, covered] = [0, 0, 0];
  let header = json ? '' : csvLine([finder.id === undefined ? 'row' : 'id', 'low', 'high']);
  for await (const batch of grid.batches) {
    const { targets, ...lists } = readLists(batch);
    const foldPredictions = models && batch.map((row) => models.map((column) => readNumber(row, column)));
    const lines = predictor.predict({ ...lists, foldPredictions }).map(([low, high], i) => {
      const id = finder.id === undefined ? undefined : cellText(batch[i].cells[finder.id]);
      width += high - low;
      if (targets && low <= targets[i] && targets[i] <= high) covered++;
      return json
        ? `${JSON.stringify({ row: rows + i, id, low: jsonEnd(low), high: jsonEnd(high) })}\n`
        : csvLine([id ?? rows + i, low, high]);
    });
    rows += batch.length;
    yield header + lines.join('');
    header = '';
  }
  const coverage = flags.targetColumn === undefined ? '' : `, and ${percent(covered / rows)} hold the target`;
  note(
    `${grid.name}: ${rows} rows. Intervals are ${Number((width / rows).toPrecision(4))} wide on average${coverage}.`,
  );
}

/** `uq predict` with a stored predictor of intervals: writes each row's, a batch at a time. */
export async function predictIntervals(
  stored: Record<string, unknown>,
  path: string,
  flags: Flags,
): Promise<void> {
  const note = createNotes();
  const loaded = loadIntervalPredictor(stored);
  const predictor = flags.alpha === undefined ? loaded : loaded.withAlpha(flags.alpha);
  const named = isFields(stored.columns) && predictor.method !== 'cv+' ? Object.entries(stored.columns) : [];
  const earlier = Object.fromEntries(named.map(([role, name]) => [role, cellText(name)]));
  const grid = await openColumns(path, flags, note, Object.values(earlier));
  await writeResult(
    flags.out,
    intervalLines(predictor, grid, new ColumnFinder(grid, flags, earlier), flags, note),
  );
}
