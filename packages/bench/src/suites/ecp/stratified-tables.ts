// The tables that split one model's rows into strata: 3 and 4.

import type { TableDeclaration } from '../../tables/declaration.ts';
import { rowsExceed } from '../shared/claims.ts';
import { difficultyChart } from './charts.ts';
import { TABLE_3, TABLE_4 } from './paper.ts';
import {
  type Column,
  columnsByMethod,
  METHODS,
  measure,
  protocolNote,
  raps,
  type Trials,
} from './protocol.ts';
import type { TestSet } from './sources.ts';
import type { Variant } from './split-experiment.ts';

const UPPER_STRATA = ['2 to 3', '4 to 6', '7 to 10', '11 to 100', '101 to 1000'];
const { ECP, APS } = METHODS;

function rapsAt(...lambdas: number[]): Record<string, Variant> {
  return Object.fromEntries(lambdas.map((lambda) => [`RAPS, λ = ${lambda}`, raps(lambda)]));
}

function byStratum(
  { featured }: TestSet,
  by: 'size' | 'difficulty',
  columns: readonly Column[],
  trials: Trials,
): Pick<TableDeclaration, 'notes' | 'cells'> {
  const [first, printed] = by === 'size' ? ['0 to 1', TABLE_3] : ['1', TABLE_4];
  const cells = [first, ...UPPER_STRATA].flatMap((row, stratum) =>
    columns.map(({ name, variant, metric }, i) => ({
      row,
      column: name,
      paper: printed[stratum][i],
      measure: measure(featured, { variant, metric: `${by}${stratum}.${metric}` }, trials),
    })),
  );
  const source = `Measured on: ${featured.row}. Quoted: ResNet152 on 35,000 ImageNet-Val images.`;
  return { notes: [source, protocolNote(trials)], cells };
}

/** Table 3: coverage by set size. */
export function sizeTable(set: TestSet, trials: Trials): TableDeclaration {
  const columns = columnsByMethod({ ECP, APS, ...rapsAt(0.001, 0.01, 0.1, 1) }, ['Count', 'Coverage']);
  return { id: 'ecp-3', title: 'Coverage by set size', ...byStratum(set, 'size', columns, trials) };
}

/** Table 4: coverage and size by the rank of the true label. */
export function difficultyTable(set: TestSet, trials: Trials): TableDeclaration {
  const columns = [
    ...columnsByMethod({ ECP, APS }, ['Count', 'Coverage', 'Size']),
    ...columnsByMethod(rapsAt(0.01, 0.1, 1), ['Coverage', 'Size']),
  ];
  return {
    id: 'ecp-4',
    title: "Coverage and set size by difficulty, the true label's rank",
    ...byStratum(set, 'difficulty', columns, trials),
    claims: [
      rowsExceed(
        "ECP's sets are larger for difficult images than for easy ones.",
        UPPER_STRATA,
        ['1'],
        ['ECP: Size'],
      ),
    ],
    charts: [difficultyChart(set)],
  };
}
