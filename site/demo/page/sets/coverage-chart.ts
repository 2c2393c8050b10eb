import { coverageLaw } from '@uq/conformal';
import { byId } from '../dom.ts';
import { percent } from '../format.ts';
import type { Fashion } from './fashion.ts';

/** The coverage that was measured at one alpha. */
export interface CoveragePoint {
  alpha: number;
  coverage: number;
}

/** The plot's edges in the chart's viewBox, and the values at them. */
const PLOT = { left: 46, right: 385, top: 10, bottom: 180 };
const LARGEST_ALPHA = 0.3;
const LOWEST_COVERAGE = 0.65;

const x = (alpha: number): number => PLOT.left + ((PLOT.right - PLOT.left) * alpha) / LARGEST_ALPHA;
const y = (coverage: number): number =>
  PLOT.top + ((PLOT.bottom - PLOT.top) * (1 - coverage)) / (1 - LOWEST_COVERAGE);
const line = (points: CoveragePoint[]): string =>
  points.map(({ alpha, coverage }) => `${x(alpha)},${y(coverage)}`).join(' ');

function shape(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

function axes(): SVGElement[] {
  return [0, 0.1, 0.2, 0.3].flatMap((alpha) => [
    shape('line', { class: 'rule', x1: PLOT.left, x2: PLOT.right, y1: y(1 - alpha), y2: y(1 - alpha) }),
    shape('text', { x: PLOT.left - 6, y: y(1 - alpha) + 4, 'text-anchor': 'end' }, percent(1 - alpha, 0)),
    shape('text', { x: x(alpha), y: PLOT.bottom + 10, 'text-anchor': 'middle' }, String(alpha)),
  ]);
}

/** Two standard deviations of the measured coverage, from the draw of the calibration images and of the test images. */
function chance({ calibration, test }: Fashion, alpha: number): number {
  const { standardDeviation } = coverageLaw(calibration.labels.length, { alpha });
  return 2 * Math.hypot(standardDeviation, Math.sqrt((alpha * (1 - alpha)) / test.labels.length));
}

/** Draws the measured coverage at every alpha against its target, and marks the present one. */
export function drawCoverageChart(fashion: Fashion, curve: CoveragePoint[], present: CoveragePoint): void {
  const target = (side: number): CoveragePoint[] =>
    curve.map(({ alpha }) => ({ alpha, coverage: 1 - alpha + side * chance(fashion, alpha) }));
  byId('chart').replaceChildren(
    ...axes(),
    shape('text', { x: x(LARGEST_ALPHA / 2), y: PLOT.bottom + 25, 'text-anchor': 'middle' }, 'alpha'),
    shape('polygon', { class: 'band', points: line([...target(1), ...target(-1).reverse()]) }),
    shape('polyline', { class: 'target', points: line(target(0)) }),
    shape('polyline', { class: 'measured', points: line(curve) }),
    shape('circle', { cx: x(present.alpha), cy: y(present.coverage), r: 5 }),
  );
}
