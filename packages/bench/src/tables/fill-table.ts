import { summarize } from '@uq/tensor-utils/metrics';
import type { Job } from '../runs/experiment.ts';
import type { Results } from '../runs/results.ts';
import { type CellDeclaration, jobsOf, type Measure, type TableDeclaration } from './declaration.ts';
import { judgeClaim, type ValuesAt } from './judge-claim.ts';
import type { Section } from './select-tables.ts';
import type { Suite } from './suite.ts';
import type { Cell, Table } from './table.ts';

/** A baseline with less than this share of plain training's accuracy has not trained as its authors' did. */
const LEAST_ACCURACY = 0.8;
const BROKEN_NOTE = `Left out of verdicts: its accuracy is under ${100 * LEAST_ACCURACY}% of plain training's.`;

/** The seeds whose runs all have a value, those runs' values, each seed's mean of them, and why any seed has none. */
export function readCell(measure: Measure, results: Results) {
  if (typeof measure === 'string') return { seeds: [], parts: [], values: [], gap: `Not run. ${measure}` };
  const { jobs, metric } = measure;
  const outputs = results.outputs(jobs);
  if (outputs.some(({ metrics }) => !(metric in metrics))) {
    throw new Error(`A table reads the metric ${metric}, which ${jobs[0].run.experiment} does not report.`);
  }
  const jobsAt = (seed: number): Job[] => jobs.filter(({ run }) => run.seed === seed);
  const valuesAt = (seed: number) =>
    results.outputs(jobsAt(seed)).flatMap(({ metrics }) => metrics[metric] ?? []);
  const planned = [...new Set(jobs.map(({ run }) => run.seed))];
  const seeds = planned.filter((seed) => valuesAt(seed).length === jobsAt(seed).length);
  const parts = seeds.map(valuesAt);
  const reason = jobs.map((job) => results.lookUp(job)).find((found) => typeof found === 'string');
  const gap = reason
    ? `${outputs.length === 0 ? 'Not run.' : 'Some runs are missing.'} ${reason}`
    : seeds.length < planned.length &&
      `No rows fall here in ${seeds.length === 0 ? 'any run' : 'some runs'}.`;
  return { seeds, parts, values: parts.map((part) => summarize(part).mean), gap };
}

/** The mean and deviation of a cell's values, if it has any. */
function summarizeCell(measure: Measure, results: Results) {
  const { values } = readCell(measure, results);
  return values.length > 0 ? summarize(values) : undefined;
}

/** What marks a result of `--max-steps`. */
export function cutNote(maxSteps: number): string {
  return `Cut: each training was stopped by step ${maxSteps}.`;
}

function isBroken({ baseline }: CellDeclaration, results: Results): boolean {
  if (!baseline) return false;
  const [own, plain] = [baseline.accuracy, baseline.plain].map((one) => summarizeCell(one, results));
  return !!own && !!plain && own.mean < LEAST_ACCURACY * plain.mean;
}

function fillCell(declaration: CellDeclaration, results: Results): Cell {
  const { row, column, paper = null, measure, note } = declaration;
  const { values, seeds, gap } = readCell(measure, results);
  const summary = values.length > 0 ? summarize(values) : undefined;
  const maxSteps = summary && typeof measure !== 'string' && results.maxStepsOf(measure.jobs);
  const caution = maxSteps ? cutNote(maxSteps) : isBroken(declaration, results) && BROKEN_NOTE;
  const remark = [caution, gap, typeof note === 'function' ? note(results) : note].filter(Boolean).join(' ');
  const measured = summary
    ? { mean: summary.mean, std: summary.std, runs: summary.count, values, seeds }
    : null;
  return { row, column, measured, paper, ...(remark && { note: remark }) };
}

/** Fills a table from whatever has finished. A cell without a measurement says why. */
function fillTable(declaration: TableDeclaration, suite: Suite, profile: string, results: Results): Table {
  const { source, margin } = suite;
  const { id, title, protocol, decisive, notes, cells, claims = [] } = declaration;
  const valuesAt: ValuesAt = ([row, column]) => {
    const cell = cells.find((candidate) => candidate.row === row && candidate.column === column);
    if (!cell) throw new Error(`A claim of ${id} reads the cell (${row}, ${column}), which is not declared.`);
    if (isBroken(cell, results)) return new Map();
    const { seeds, parts } = readCell(cell.measure, results);
    return new Map(parts.flatMap((part, i) => part.map((value, k) => [`${seeds[i]} ${k}`, value] as const)));
  };
  const maxSteps = results.maxStepsOf(jobsOf(declaration));
  const cut = maxSteps && { untested: cutNote(maxSteps) };
  return {
    ...{ id, title, profile, protocol, decisive, source, maxSteps },
    notes: cut ? [`${cut.untested} The values show that the code runs, and nothing more.`, ...notes] : notes,
    claims: claims.map((claim) => judgeClaim({ margin, ...claim, ...cut }, valuesAt)),
    cells: cells.map((cell) => fillCell(cell, results)),
  };
}

/** Fills every chosen table from whatever has finished. A section's `tables[i]` is its `declarations[i]`, filled. */
export function fillSections(sections: readonly Section[], profile: string, results: Results) {
  return sections.map(({ suite, declarations }) => {
    const tables = declarations.map((declaration) => fillTable(declaration, suite, profile, results));
    return { suite, declarations, tables };
  });
}
