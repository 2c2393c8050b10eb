import { BY_NAME, histogramsSpec } from '@uq/report';
import { summarize } from '@uq/tensor-utils/metrics';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { readCell } from '../../tables/fill-table.ts';
import { detailsChart, numberAxis, stepAxis } from '../shared/charts.ts';
import { detectionColumns, ESTIMATORS, measure } from './cells.ts';
import { trainingJobs } from './experiment.ts';
import { oodPairs, type Protocol } from './protocols.ts';
import { attackTask, EPSILONS, type Setup } from './settings.ts';

const DENSITY_SERIES = 'DS-UI, density';

/** One place on a chart's x axis. */
interface Case {
  name: string;
  setup: Setup;
  task: string;
}

/** A measure for each case, method and panel. DS-UI's density, which has no panel of its own, is shown in each. */
function seriesOf(protocol: Protocol, cases: readonly Case[]) {
  return cases.flatMap(({ name: place, setup, task }) =>
    detectionColumns(setup, task).flatMap((column) => {
      const series = Object.entries(ESTIMATORS).map(([name, estimator]) => ({
        name,
        measure: measure(protocol, estimator, column),
      }));
      const density = { setup, metric: column.metric.replace(/maxProbability|entropy/, 'density') };
      if (task !== 'mistakes')
        series.push({ name: DENSITY_SERIES, measure: measure(protocol, ESTIMATORS['DS-UI'], density) });
      return series.map((one) => ({ ...one, place, panel: column.name }));
    }),
  );
}

/** The form of the paper's Figures 3, 5 and 6: four panels, each with a line for each method. */
function comparison(
  protocol: Protocol,
  cases: readonly Case[],
  axis: string,
): Pick<ChartDeclaration, 'jobs' | 'spec'> {
  const series = seriesOf(protocol, cases);
  const x = stepAxis('place', axis, { labelAngle: -20, labelLimit: 320 });
  return {
    jobs: series.flatMap(({ measure }) => (typeof measure === 'string' ? [] : measure.jobs)),
    spec(results) {
      const values = series.flatMap(({ measure, ...point }) => {
        const { values } = readCell(measure, results);
        if (values.length === 0) return [];
        const { mean, std } = summarize(values);
        return [{ ...point, mean, low: mean - std, high: mean + std }];
      });
      const strokeDash = {
        condition: { test: "indexof(datum.name, 'DS-UI') === 0", value: [5, 3] },
        value: [1, 0],
      };
      return {
        data: { values },
        facet: { field: 'panel', sort: [...new Set(series.map(({ panel }) => panel))], title: null },
        columns: 2,
        resolve: { scale: { y: 'independent' } },
        spec: {
          width: 320,
          encoding: { x, color: BY_NAME },
          layer: [
            { mark: 'line', encoding: { y: numberAxis('mean', null), strokeDash } },
            { mark: { type: 'circle', opacity: 1 }, encoding: { y: numberAxis('mean', null) } },
            { mark: 'rule', encoding: { y: numberAxis('low', null), y2: { field: 'high' } } },
          ],
        },
      };
    },
  };
}

const BARS = 'Bars span one standard deviation each way, and DS-UI is dashed.';

/** The paper's Figure 3. */
export function mistakeChart(protocol: Protocol): ChartDeclaration {
  const cases = protocol.closed.map((setup) => ({
    name: `${setup.data}, ${setup.network}`,
    setup,
    task: 'mistakes',
  }));
  return {
    title: "Misclassification detection (the paper's Figure 3)",
    caption: `${BARS} AUPR rises with the share of mistakes, so it flatters a less accurate method.`,
    ...comparison(protocol, cases, 'Data set, network'),
  };
}

/** The paper's Figure 5. */
export function pairChart(protocol: Protocol): ChartDeclaration {
  return {
    title: "Out-of-domain detection (the paper's Figure 5)",
    caption: `${BARS} The density is the same in both panels of a row.`,
    ...comparison(protocol, oodPairs(protocol), 'In-domain → out-of-domain'),
  };
}

/** The paper's Figure 6. */
export function attackChart(protocol: Protocol): ChartDeclaration {
  const { featured: setup } = protocol;
  const cases = EPSILONS.map((epsilon) => ({ name: epsilon.toFixed(1), setup, task: attackTask(epsilon) }));
  return {
    title: "Detection of FGSM attacks (the paper's Figure 6)",
    caption: `${setup.data}, ${setup.network}: test images against the same images attacked. ${BARS} The density is the same in both panels of a row.`,
    ...comparison(protocol, cases, 'ε, for pixels from 0 to 1'),
  };
}

/** The paper's Figure 4. */
export function histogramChart({ featured }: Protocol): ChartDeclaration {
  const title = "DS-UI's scores in and out of domain (the paper's Figure 4)";
  const caption = `${featured.data}, ${featured.network}, first seed. These are histograms; the paper draws Gaussians fitted to them.`;
  return detailsChart(title, caption, trainingJobs(featured, 'ds-ui').slice(0, 1), ([{ details }]) =>
    histogramsSpec(
      Object.entries(details?.histograms ?? {}).map(([title, histogram]) => ({ title, histogram })),
    ),
  );
}

/** The paper's Figure 7. */
export function featureChart({ featured }: Protocol): ChartDeclaration {
  const panels = ['Baseline', 'DS-UI'] as const;
  const jobs = panels.map((panel) => trainingJobs(featured, ESTIMATORS[panel].method)[0]);
  const ood = featured.settings.figures?.ood;
  const axis = { type: 'quantitative', axis: null } as const;
  const title = "The features by t-SNE (the paper's Figure 7)";
  const caption = `${featured.data}, ${featured.network}, first seed. Black crosses are the OOD images (${ood}).`;
  return detailsChart(title, caption, jobs, (runs) => {
    const values = runs.flatMap(({ at, details }) =>
      (details?.points ?? []).map(([x, y, name]) => ({ panel: panels[at], x, y, name, ood: name === ood })),
    );
    if (values.length === 0) return undefined;
    return {
      data: { values },
      facet: { column: { field: 'panel', title: null } },
      resolve: { scale: { x: 'independent', y: 'independent' } },
      spec: {
        width: 320,
        height: 320,
        encoding: { x: { field: 'x', ...axis }, y: { field: 'y', ...axis } },
        layer: [
          {
            transform: [{ filter: '!datum.ood' }],
            mark: 'circle',
            encoding: { color: { ...BY_NAME, sort: 'ascending' } },
          },
          {
            transform: [{ filter: 'datum.ood' }],
            mark: { type: 'point', shape: 'cross', filled: true, color: 'black', size: 24 },
          },
        ],
      },
    };
  });
}
