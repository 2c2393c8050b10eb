// The tables that compare methods: 1 to 6 and 8 to 18.

import type { TableDeclaration } from '../../../tables/declaration.ts';
import { rowsExceedOverall } from '../../shared/claims.ts';
import { CLEAN_ONLY, OURS, PLAIN } from '../protocol/methods.ts';
import type { Noise, Setup } from '../protocol/setups.ts';
import {
  byNoise,
  type Groups,
  MEAN,
  METRIC_NOTE,
  metricCells,
  oscrColumns,
  printedTable,
  setupNotes,
} from './cells.ts';

const OWN = [PLAIN, CLEAN_ONLY, OURS];

/** What the paper implies of its flow and its meta step, but does not test. */
export const BEYOND_CLEAN_SET =
  'Meta-learning on both sets beats training on the clean set alone, which the paper implies but does not test.';

const BEYOND_PLAIN = 'Training on the clean set alone beats plain training, which the paper does not test.';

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

/** Every method in each group of columns. Each claim is judged over all of the `judged` groups together. */
function comparisonTable(table: number, title: string, groups: Groups, judged = groups): TableDeclaration {
  // A damaged table has all of Table 1's baselines.
  const intact = [3, 4, 13].includes(table) ? 1 : table;
  const baselines = Object.keys(printedTable(intact)).filter((row) => row !== OURS);
  const [noises, columns] = [groups.map(({ noise }) => noise), oscrColumns(judged)];
  return {
    id: `erelifm-${table}`,
    title,
    notes: [
      ...setupNotes(groups[0].setup, noises),
      METRIC_NOTE,
      `HyProMeta is written from this paper's description of it, as its code is not published. "${PLAIN}" and "${CLEAN_ONLY}", which trains on UTS-ELC's clean set, are not in the paper.`,
      ...(table in REMARKS ? [REMARKS[table]] : []),
    ],
    cells: [...baselines, ...OWN].flatMap((row) => metricCells(row, groups, printedTable(table)[row])),
    claims: [
      rowsExceedOverall("EReLiFM's OSCR is above that of every baseline.", [OURS], baselines, columns),
      rowsExceedOverall(BEYOND_CLEAN_SET, [OURS], [CLEAN_ONLY], columns),
      rowsExceedOverall(BEYOND_PLAIN, [CLEAN_ONLY], [PLAIN], columns),
    ],
  };
}

/** A table with a group of columns for each held-out domain, under one noise. */
export function domainTable(table: number, setup: Setup, noise: Noise): TableDeclaration {
  const headings = [...Object.keys(setup.targets), MEAN, ...(setup.only ? [setup.only.heading] : [])];
  const groups = headings.map((heading) => ({ name: heading, setup, heading, noise }));
  const domains = groups.filter(({ heading }) => heading !== MEAN);
  const title = `Each held-out domain under ${noise.replace('sym', 'symmetric')} noise (the paper: ${setup.name}, ${setup.network})`;
  return comparisonTable(table, title, groups, domains);
}

/** A table of means over the held-out domains, with a group of columns for each noise. */
export function meanTable(table: number, setup: Setup): TableDeclaration {
  const title = `The mean over held-out domains under each noise (the paper: ${setup.name}${table < 16 ? `, ${setup.network}` : ''})`;
  const means = comparisonTable(table, title, byNoise(setup, MEAN));
  if (!setup.only) return means;
  // One domain is not the mean of four, so it gets rows of its own.
  const { heading } = setup.only;
  const alone = OWN.flatMap((row) => metricCells(row, byNoise(setup, heading)));
  const renamed = alone.map((cell) => ({ ...cell, row: `${cell.row}, ${heading} alone` }));
  return { ...means, cells: [...means.cells, ...renamed] };
}
