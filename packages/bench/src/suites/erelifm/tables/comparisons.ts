// The tables that compare methods: 1 to 6 and 8 to 18.

import type { ClaimDeclaration, TableDeclaration } from '../../../tables/declaration.ts';
import { rowsExceedOverall } from '../../shared/claims.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../protocol/methods.ts';
import { NOISES, type Noise, type Setup } from '../protocol/setups.ts';
import { MEAN, METRIC_NOTE, metricCells, planRow, printedTable, setupNotes } from './cells.ts';

const OWN = [PLAIN, CLEAN_ONLY, OURS];

/** What the paper implies of its flow and its meta step, but does not test. */
export const BEYOND_CLEAN_SET =
  'Meta-learning on both sets beats training on the clean set alone, which the paper implies but does not test.';

/** Each is judged over all of a table's domains, or all of its noises. */
function claimsOf(baselines: string[], columns: string[]): ClaimDeclaration[] {
  return [
    rowsExceedOverall("EReLiFM's OSCR is above that of every baseline.", [OURS], baselines, columns),
    rowsExceedOverall(BEYOND_CLEAN_SET, [OURS], [CLEAN_ONLY], columns),
    rowsExceedOverall(
      'Training on the clean set alone beats plain training, which the paper does not test.',
      [CLEAN_ONLY],
      [PLAIN],
      columns,
    ),
  ];
}

const NOISE_NAMES: Record<Noise, string> = {
  'No noise': 'no label noise',
  '20% sym': '20% symmetric noise',
  '50% sym': '50% symmetric noise',
  '80% sym': '80% symmetric noise',
  '50% asym': '50% asymmetric noise',
};

/** Where the paper's text is damaged, or disagrees with itself. */
const REMARKS: Record<number, string> = {
  1: "Some of the paper's averages are not the means of its own columns. They are quoted as printed.",
  3: "The paper's text has lost this table from EBiL-HaDS on.",
  4: "The paper's text has lost this table.",
  12: "The paper's row for EReLiFM has the averages that its Table 6 gives for 50% noise. It is quoted as printed.",
  13: "The paper's text has lost this table from ODGNet on. Tables 6 and 7 hold some of its values. The baselines that the paper runs only on PACS are added here.",
  16: 'The paper names no backbone and no held-out domain here, nor which classes are known.',
  17: 'The paper names no backbone and no held-out domain here, nor how many classes are known.',
  18: 'The paper names no backbone and no held-out domain here, nor how many classes are known.',
};

/** The paper's baselines in a table. A damaged table has all of Table 1's. */
function baselinesOf(table: number): string[] {
  const intact = { 3: 1, 4: 1, 13: 1 }[table] ?? table;
  return Object.keys(printedTable(intact)).filter((row) => row !== OURS);
}

function notesOf(table: number, setup: Setup, noises: readonly Noise[]): string[] {
  return [
    ...setupNotes(setup, noises),
    METRIC_NOTE,
    `HyProMeta is written from this paper's description of it, as its code is not published. "${PLAIN}" and "${CLEAN_ONLY}", which trains on UTS-ELC's clean set, are not in the paper.`,
    ...(table in REMARKS ? [REMARKS[table]] : []),
  ];
}

/** A table with a group of columns for each held-out domain, under one noise. */
export function domainTable(table: number, setup: Setup, noise: Noise): TableDeclaration {
  const baselines = baselinesOf(table);
  const headings = [
    ...new Set([...Object.keys(setup.targets), MEAN, ...(setup.only ? [setup.only.heading] : [])]),
  ];
  const cells = [...baselines, ...OWN].flatMap((row) =>
    metricCells(
      row,
      headings.map((heading) => [heading, planRow(row, { setup, heading, noise })]),
      printedTable(table)[row],
    ),
  );
  const columns = headings.filter((heading) => heading !== MEAN).map((heading) => `${heading}: OSCR`);
  return {
    id: `erelifm-${table}`,
    title: `Each held-out domain under ${NOISE_NAMES[noise]} (the paper: ${setup.name}, ${setup.network})`,
    notes: notesOf(table, setup, [noise]),
    cells,
    claims: claimsOf(baselines, columns),
  };
}

/** A table of means over the held-out domains, with a group of columns for each noise. */
export function meanTable(table: number, setup: Setup): TableDeclaration {
  const baselines = baselinesOf(table);
  const groupsOf = (row: string, heading: string) =>
    NOISES.map((noise) => [noise, planRow(row, { setup, heading, noise })] as const);
  const cells = [...baselines, ...OWN].flatMap((row) =>
    metricCells(row, groupsOf(row, MEAN), printedTable(table)[row]),
  );
  const columns = NOISES.map((noise) => `${noise}: OSCR`);
  const { only } = setup;
  // One domain is not the mean of four, so it gets rows of its own.
  if (only) {
    for (const row of OWN)
      cells.push(...metricCells(`${row}, ${only.heading} alone`, groupsOf(row, only.heading)));
  }
  return {
    id: `erelifm-${table}`,
    title: `The mean over held-out domains under each noise (the paper: ${setup.name}${table < 16 ? `, ${setup.network}` : ''})`,
    notes: notesOf(table, setup, NOISES),
    cells,
    claims: claimsOf(baselines, columns),
  };
}
