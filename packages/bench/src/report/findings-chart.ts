import { BY_NAME, figureSvg, Html, html } from '@uq/report';
import type { Suite } from '../tables/suite.ts';
import type { Table } from '../tables/table.ts';

/** A paper's main effects with their intervals, as SVG, or `undefined` if its tables have none. */
export async function findingsSvg(
  { findings, margin = 0 }: Suite,
  tables: readonly Table[],
): Promise<string | undefined> {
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
  const y = { ...BY_NAME, axis: { labelLimit: 460, grid: true } };
  const x = { type: 'quantitative', title: findings?.unit } as const;
  return figureSvg({
    width: 340,
    layer: [
      {
        data: { values: [{ low: -margin, high: margin }] },
        mark: { type: 'rect', color: '#d9e6fa' },
        encoding: { x: { field: 'low', ...x }, x2: { field: 'high' } },
      },
      { data: { values }, mark: 'rule', encoding: { y, x: { field: 'low', ...x }, x2: { field: 'high' } } },
      {
        data: { values },
        mark: { type: 'circle', opacity: 1, size: 50 },
        encoding: { y, x: { field: 'mean', ...x } },
      },
    ],
  });
}

/** That chart in a page. */
export function findingsHtml(svg: string | undefined): Html | undefined {
  const caption =
    "Right of 0 goes the claim's way. A line is an effect's interval, and the band is the margin.";
  return svg === undefined
    ? undefined
    : html`<figure>${new Html(svg)}<figcaption>${caption}</figcaption></figure>`;
}
