import type { Job } from '../../runs/experiment.ts';
import type { Json } from '../../runs/run.ts';
import type { CellDeclaration, Measure } from '../../tables/declaration.ts';

/** A job for each seed, or a sentence that says why nothing is run. */
export type Planned<Details extends Json = Json> = Job<Details>[] | string;

/** The cell that reads one metric of these jobs. */
export function measureOf(jobs: Planned, metric: string): Measure {
  return typeof jobs === 'string' ? jobs : { jobs, metric };
}

/** What a paper prints in a table, by row, in the order of its columns. `null` is a dash, or a value that is lost. */
export type PrintedTable = Readonly<Record<string, readonly (number | null)[]>>;

/** A column, and how it is measured in each row. Where `cell` gives nothing, that row has no such cell. */
export interface Column {
  name: string;
  cell(row: string): Omit<CellDeclaration, 'row' | 'column'> | undefined;
}

/** A cell for each column and each of the paper's rows, and then for rows of our own. */
export function gridCells(
  printed: PrintedTable,
  columns: Column[],
  ownRows: string[] = [],
): CellDeclaration[] {
  return [...Object.keys(printed), ...ownRows].flatMap((row) =>
    columns.flatMap((column, i) => {
      const cell = column.cell(row);
      return cell ? { row, column: column.name, paper: printed[row]?.[i], ...cell } : [];
    }),
  );
}
