import { BY_NAME } from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import type { MethodResult } from './compare-methods.ts';

/** Each method's set size, and its coverage beside the target. */
export function methodsChart(methods: readonly MethodResult[], alpha: number): TopLevelSpec {
  const values = methods.map(({ name, meanSize, coverage }) => ({ name, size: meanSize.mean, ...coverage }));
  const y = BY_NAME;
  const x = {
    type: 'quantitative',
    title: 'Coverage',
    scale: { zero: false },
    axis: { format: '.1~%', tickCount: 5 },
  } as const;
  return {
    data: { values },
    hconcat: [
      { mark: 'bar', encoding: { y, x: { field: 'size', type: 'quantitative', title: 'Classes in a set' } } },
      {
        layer: [
          { mark: 'errorbar', encoding: { y, x: { ...x, field: 'mean' }, xError: { field: 'std' } } },
          { mark: { type: 'circle', size: 60, opacity: 1 }, encoding: { y, x: { ...x, field: 'mean' } } },
          {
            data: { values: [{ target: 1 - alpha }] },
            mark: { type: 'rule', strokeDash: [4, 4] },
            encoding: { x: { ...x, field: 'target' } },
          },
        ],
      },
    ],
  };
}
