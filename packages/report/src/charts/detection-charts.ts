// Charts of what `detection-summaries.ts` keeps.

import type { TopLevelSpec } from 'vega-lite';
import { BY_NAME, REFERENCE_LINE } from './chart-parts.ts';
import type { Curve, Histogram, Reliability } from './detection-summaries.ts';

function unitAxis(field: string, title: string) {
  return { field, title, type: 'quantitative' as const, scale: { domain: [0, 1] } };
}

/** The precision–recall and the ROC curve of each series, side by side. */
export function curvesSpec(series: readonly { name: string; curve: Curve }[]): TopLevelSpec {
  const values = series.flatMap(({ name, curve }) =>
    curve.map(([falsePositiveRate, recall, precision], order) => ({
      name,
      order,
      falsePositiveRate,
      recall,
      precision,
    })),
  );
  const panel = (x: ReturnType<typeof unitAxis>, y: ReturnType<typeof unitAxis>) =>
    ({ mark: 'line', encoding: { x, y, color: BY_NAME, order: { field: 'order' } } }) as const;
  return {
    data: { values },
    hconcat: [
      panel(unitAxis('recall', 'Recall'), unitAxis('precision', 'Precision')),
      panel(unitAxis('falsePositiveRate', 'False-positive rate'), unitAxis('recall', 'True-positive rate')),
    ],
  };
}

/** A panel for each score, with the histograms of its groups laid over each other. Without panels there is no chart. */
export function histogramsSpec(
  panels: readonly { title: string; histogram: Histogram }[],
): TopLevelSpec | undefined {
  if (panels.length === 0) return undefined;
  return {
    columns: 3,
    concat: panels.map(({ title, histogram: { from, to, shares } }) => ({
      width: 220,
      height: 130,
      data: {
        values: Object.entries(shares).flatMap(([name, bins]) =>
          // The last share is repeated, to close its step.
          [...bins, bins[bins.length - 1]].map((share, i) => ({
            name,
            share,
            score: from + ((to - from) * i) / bins.length,
          })),
        ),
      },
      mark: { type: 'area', interpolate: 'step-after', opacity: 0.5 },
      encoding: {
        x: { field: 'score', type: 'quantitative', title, scale: { zero: false, nice: false } },
        y: { field: 'share', type: 'quantitative', title: 'Share of rows', stack: null },
        color: BY_NAME,
      },
    })),
  };
}

/** A reliability diagram. A point's area is its bin's share of the rows, and the diagonal is perfect calibration. */
export function reliabilitySpec(series: readonly { name: string; reliability: Reliability }[]): TopLevelSpec {
  const values = series.flatMap(({ name, reliability }) =>
    reliability.map(([confidence, accuracy, share]) => ({ name, confidence, accuracy, share })),
  );
  const axes = { x: unitAxis('confidence', 'Confidence'), y: unitAxis('accuracy', 'Accuracy') };
  const size = { field: 'share', type: 'quantitative', legend: null } as const;
  return {
    width: 260,
    height: 260,
    data: { values },
    layer: [
      {
        data: { values: [0, 1].map((end) => ({ confidence: end, accuracy: end })) },
        mark: REFERENCE_LINE,
        encoding: axes,
      },
      { mark: { type: 'line', strokeWidth: 1 }, encoding: { ...axes, color: BY_NAME } },
      { mark: 'circle', encoding: { ...axes, color: BY_NAME, size } },
    ],
  };
}
