// A regression model's predictions from a file, as the lists that the library takes.
import { describeValue } from '@uq/tensor-utils';
import { checkFitsInMemory } from '../errors/limits.ts';
import { openGrid } from '../read/open-grid.ts';
import { cellText, looksNumeric } from '../table/cells.ts';
import { finiteAt, listedColumns, textsOf, typeColumns } from '../table/columns.ts';
import { mapBatches, mapStream } from '../table/peek.ts';
import { COLUMN_OPTIONS, checkOptions } from '../table/read-options.ts';
import type { Grid, GridRow, RowStream } from '../table/table.ts';
import {
  type Calibrated,
  findColumns,
  type PredictionRole,
  type PredictionsOptions,
  ROLE_OPTIONS,
} from './prediction-columns.ts';

/** One value for each row, under the names that `@uq/conformal/regression` takes. */
export type PredictionLists = { [Role in PredictionRole]?: Role extends 'groups' ? string[] : number[] };

/** A regression model's predictions with their targets. */
export interface FilePredictions {
  /** The file's name, as messages give it. */
  name: string;
  /** What `calibrateIntervals` takes. */
  data: PredictionLists & Record<'targets', number[]>;
  /** The heading of each list's column, if the table has a header. */
  columns?: Partial<Record<PredictionRole, string>>;
}

/** Some rows of new predictions. */
export interface PredictionBatch extends PredictionLists {
  /** For CV+: each row's values in the `columns`, one for each fold's model. */
  foldPredictions?: number[][];
  /** Each row's id, if a column holds them. */
  ids?: string[];
}

/** A network's `[rows, 1]` outputs are saved as lists of one number. */
function withoutBrackets(grid: Grid): Grid {
  const bare = (cell: unknown) => /^\[+([^[\],]+)\]+$/.exec(cellText(cell))?.[1];
  if (!grid.sample[0]?.cells.some((cell) => looksNumeric(bare(cell)))) return grid;
  const unwrapped = (cell: unknown) => (looksNumeric(bare(cell)) ? bare(cell) : cell);
  const unwrap = ({ at, cells }: GridRow) => ({ at, cells: cells.map(unwrapped) });
  return { ...grid, sample: grid.sample.map(unwrap), batches: mapBatches(grid.batches, unwrap) };
}

/** Opens a table and finds its columns. `append` adds some rows' values to the list of each. */
async function open(path: string, options: PredictionsOptions, { earlier = {}, needed }: Calibrated = {}) {
  const request = checkOptions(path, options, [...COLUMN_OPTIONS, ...ROLE_OPTIONS]);
  const headings = [...ROLE_OPTIONS.map((name) => options[name]), ...Object.values(earlier)];
  const opened = await openGrid(path, { ...request, headings, heldOut: true });
  const grid = typeColumns(withoutBrackets(opened));
  const { id, found } = findColumns(grid, { ...request, earlier, needed });
  // In new rows, the column of calibration's targets may be here and still be blank.
  if (needed && options.targetColumn === undefined) found.delete('targets');
  const taken = [...found].map(([role, { name }]) => `${describeValue(name)} as ${role}`);
  if (taken.length > 0) request.note(`${grid.name}: took ${taken.join(', ')}.`);
  function append(lists: PredictionLists, rows: readonly GridRow[]): void {
    for (const [role, column] of found) {
      lists[role] ??= [];
      if (role === 'groups') for (const group of textsOf(rows, column)) lists.groups?.push(group);
      else for (const row of rows) lists[role]?.push(finiteAt(grid, row, column, role === 'spreads'));
    }
  }
  return { grid, id, found, append };
}

/** Reads a file of predictions with their targets, as `uq calibrate --target-column` does. */
export async function readPredictions(path: string, options: PredictionsOptions): Promise<FilePredictions> {
  const { grid, found, append } = await open(path, options);
  const data: FilePredictions['data'] = { targets: [] };
  for await (const rows of grid.batches) {
    append(data, rows);
    checkFitsInMemory(grid.name, data.targets.length, found.size);
  }
  const names = [...found].map(([role, { name }]) => [role, name]);
  return { name: grid.name, data, columns: grid.header && Object.fromEntries(names) };
}

/**
 * Streams new predictions, as `uq predict` does.
 *
 * @param needed - The lists that the predictor takes.
 * @param earlier - The `columns` of the file that it was calibrated on, which are looked for first.
 */
export async function streamPredictions(
  path: string,
  needed: readonly PredictionRole[],
  earlier: FilePredictions['columns'],
  options: PredictionsOptions = {},
): Promise<RowStream<PredictionBatch>> {
  const { grid, id, append } = await open(path, options, { earlier, needed });
  const models = listedColumns(grid, options.columns, '--columns');
  const batches = mapStream(grid.batches, (rows) => {
    const batch: PredictionBatch = { ids: id && textsOf(rows, id) };
    append(batch, rows);
    if (models.length > 0)
      batch.foldPredictions = rows.map((row) => models.map((model) => finiteAt(grid, row, model)));
    return batch;
  });
  return { name: grid.name, batches };
}
