import { summarize } from '@uq/tensor-utils/metrics';
import type { Job } from '../runs/experiment.ts';
import type { Results } from '../runs/results.ts';
import { type CellDeclaration, type ClaimDeclaration, jobsOf, type TableDeclaration } from './declaration.ts';
import { judgeClaim, type ValuesAt } from './judge-claim.ts';
import type { Section } from './select-tables.ts';
import type { Cell, Claim, Table } from './table.ts';

/** A cell's value in each run that has one, and why any run has none. */
export function readCell(
  measure: CellDeclaration['measure'],
  results: Results,
): { values: number[]; gap?: string } {
  if (typeof measure === 'string') return { values: [], gap: `Not run. ${measure}` };
  const { jobs, metric } = measure;
  const outputs = results.outputs(jobs);
  if (outputs.some(({ metrics }) => !(metric in metrics))) {
    throw new Error(`A table reads the metric ${metric}, which ${jobs[0].run.experiment} does not report.`);
  }
  const values = outputs.map(({ metrics }) => metrics[metric]).filter((value) => value !== null);
  const reason = jobs.map((job) => results.lookUp(job)).find((found) => typeof found === 'string');
  if (reason)
    return { values, gap: `${outputs.length === 0 ? 'Not run.' : 'Some runs are missing.'} ${reason}` };
  if (values.length === jobs.length) return { values };
  return { values, gap: `No rows fall here in ${values.length === 0 ? 'any run' : 'some runs'}.` };
}

/** What marks a result of `--max-steps`. */
export function cutNote(maxSteps: number): string {
  return `Cut: each training was stopped by step ${maxSteps}.`;
}

function fillCell({ row, column, paper = null, measure, note }: CellDeclaration, results: Results): Cell {
  const { values, gap } = readCell(measure, results);
  const summary = values.length > 0 ? summarize(values) : undefined;
  const maxSteps = summary && typeof measure !== 'string' && results.maxStepsOf(measure.jobs);
  const remark = [maxSteps && cutNote(maxSteps), gap, typeof note === 'function' ? note(results) : note]
    .filter(Boolean)
    .join(' ');
  return {
    row,
    column,
    measured: summary ? { mean: summary.mean, std: summary.std, runs: summary.count } : null,
    paper,
    ...(remark && { note: remark }),
  };
}

/** Fills a table from whatever has finished. A cell without a measurement says why. */
function fillTable(declaration: TableDeclaration, profile: string, results: Results, margin?: number): Table {
  const { id, title, notes, cells, claims = [] } = declaration;
  const valuesAt: ValuesAt = ([row, column]) => {
    const cell = cells.find((candidate) => candidate.row === row && candidate.column === column);
    if (!cell) throw new Error(`A claim of ${id} reads the cell (${row}, ${column}), which is not declared.`);
    const { measure } = cell;
    if (typeof measure === 'string') return new Map();
    const ownValues = (job: Job) => readCell({ ...measure, jobs: [job] }, results).values;
    return new Map(
      measure.jobs.flatMap((job) => ownValues(job).map((value) => [job.run.seed, value] as const)),
    );
  };
  const maxSteps = results.maxStepsOf(jobsOf(declaration));
  const judge = (claim: ClaimDeclaration): Claim =>
    maxSteps
      ? { statement: claim.statement, verdict: 'not tested', evidence: cutNote(maxSteps) }
      : judgeClaim({ margin, ...claim }, valuesAt);
  return {
    id,
    title,
    profile,
    maxSteps,
    notes: maxSteps
      ? [`${cutNote(maxSteps)} The values show that the code runs, and nothing more.`, ...notes]
      : notes,
    claims: claims.map(judge),
    cells: cells.map((cell) => fillCell(cell, results)),
  };
}

/** One paper's tables. `tables[i]` is `declarations[i]`, filled. */
export interface FilledSection extends Section {
  tables: Table[];
}

/** Fills every chosen table from whatever has finished. */
export function fillSections(
  sections: readonly Section[],
  profile: string,
  results: Results,
): FilledSection[] {
  return sections.map(({ suite, declarations }) => {
    const tables = declarations.map((declaration) => fillTable(declaration, profile, results, suite.margin));
    return { suite, declarations, tables };
  });
}
