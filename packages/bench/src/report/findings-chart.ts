import { BY_NAME, figureHtml, type Html } from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import type { Suite } from '../tables/suite.ts';
import type { Table } from '../tables/table.ts';

/** A paper's main effects with their intervals, or `undefined` if its tables have none. */
export function findingsSpec(
  { findings, margin = 0 }: Suite,
  tables: readonly Table[],
): TopLevelSpec | undefined {
  const values = (findings?.claims ?? []).flatMap(([id, statement, label]) =>
    (tables.find((table) => table.id === id)?.claims ?? [])
      .filter((claim) => statement.test(claim.statement))
      .flatMap(({ effects = [] }) => effects)
      .map(({ name, mean, interval: [low, high] = [mean, mean] }) => ({
        name: label + name,
        mean,
        low,
        high,
      })),
  );
  if (values.length === 0) return undefined;
  const y = { ...BY_NAME, axis: { grid: true } };
  const x = { type: 'quantitative', title: findings?.unit } as const;
  return {
    width: 340,
    layer: [
      {
        data: { values: [{ low: -margin, high: margin }] },
        mark: { type: 'rect', opacity: 0.2 },
        encoding: { x: { field: 'low', ...x }, x2: { field: 'high' } },
      },
      { data: { values }, mark: 'rule', encoding: { y, x: { field: 'low', ...x }, x2: { field: 'high' } } },
      {
        data: { values },
        mark: { type: 'circle', opacity: 1, size: 50 },
        encoding: { y, x: { field: 'mean', ...x } },
      },
    ],
  };
}

/** That chart in a page. */
export async function findingsFigure(suite: Suite, tables: readonly Table[]): Promise<Html | undefined> {
  const spec = findingsSpec(suite, tables);
  const caption =
    "Each line is a comparison's interval, and is for its claim if it lies right of 0. The band is the margin.";
  return spec && figureHtml(spec, 'The main comparisons', caption);
}
