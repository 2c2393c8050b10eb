import { BY_NAME, histogramsSpec } from '@uq/report';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { firstSeeds, numberAxis, panelsSpec, runsChart } from '../shared/charts.ts';
import { areasOf, type Case, DS_UI, planRow, type Row } from './cells.ts';
import { trainingJobs } from './experiment.ts';
import type { Protocol } from './protocols.ts';

const DASHED = { condition: { test: "indexof(datum.name, 'DS-UI') === 0", value: [5, 3] }, value: [1, 0] };

/** The form of the paper's Figures 3, 5 and 6: four panels, each with a line for each row. */
export function comparisonChart(
  protocol: Protocol,
  rows: Row[],
  cases: Case[],
  words: Record<'title' | 'axis' | 'caption', string>,
): ChartDeclaration {
  const caption = `${words.caption} Bars span one standard deviation each way, and DS-UI is dashed.`;
  const series = cases.flatMap(({ name: place, setup, task }) =>
    rows.map((row) => ({ row, place, task, jobs: planRow(protocol, row, setup) })),
  );
  const x = { ...BY_NAME, field: 'place', title: words.axis, axis: { labelAngle: -20 } };
  const y = numberAxis('value', null);
  const means = { y: { ...y, aggregate: 'mean' as const }, strokeDash: DASHED };
  const layer = [
    { mark: { type: 'line', point: true } as const, encoding: means },
    { mark: { type: 'errorbar', extent: 'stdev' } as const, encoding: { y } },
  ];
  return runsChart(words.title, caption, series, (runs) => {
    const values = runs.flatMap(({ row: { name, readout }, place, task, metrics }) =>
      areasOf(`${readout}/${task}`).map(([panel, metric]) => ({
        name,
        place,
        panel,
        value: metrics[metric],
      })),
    );
    return panelsSpec(values, { width: 320, encoding: { x, color: BY_NAME }, layer }, ['y']);
  });
}

/** The paper's Figure 4. */
export function histogramChart({ featured }: Protocol): ChartDeclaration {
  const title = "DS-UI's scores in and out of domain (the paper's Figure 4)";
  const caption = `${featured.data}, ${featured.network}, first seed. These are histograms; the paper draws Gaussians fitted to them.`;
  const series = firstSeeds(['DS-UI'], () => trainingJobs(featured, DS_UI.method));
  return runsChart(title, caption, series, ([{ details }]) =>
    histogramsSpec(
      Object.entries(details?.histograms ?? {}).map(([title, histogram]) => ({ title, histogram })),
    ),
  );
}

/** The paper's Figure 7. */
export function featureChart({ featured }: Protocol): ChartDeclaration {
  const ood = featured.settings.figures?.ood;
  const title = "The features by t-SNE (the paper's Figure 7)";
  const caption = `${featured.data}, ${featured.network}, first seed. Black crosses are the OOD images (${ood}).`;
  const series = firstSeeds(['Baseline', 'DS-UI'], (name) =>
    trainingJobs(featured, name === 'DS-UI' ? DS_UI.method : 'softmax'),
  );
  const [x, y] = ['x', 'y'].map((field) => ({ ...numberAxis(field, null), axis: null }));
  const color = { ...BY_NAME, sort: 'ascending' } as const;
  const cross = { type: 'point', shape: 'cross', filled: true, color: 'black', size: 24 } as const;
  const layer = [
    { transform: [{ filter: '!datum.ood' }], mark: 'circle' as const, encoding: { x, y, color } },
    { transform: [{ filter: 'datum.ood' }], mark: cross, encoding: { x, y } },
  ];
  return runsChart(title, caption, series, (runs) => {
    const values = runs.flatMap(({ name: panel, details }) =>
      (details?.points ?? []).map(([x, y, name]) => ({ panel, x, y, name, ood: name === ood })),
    );
    return panelsSpec(values, { width: 320, height: 320, layer }, ['x', 'y']);
  });
}
