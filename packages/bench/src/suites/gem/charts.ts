import { curvesSpec, histogramsSpec, reliabilitySpec } from '@uq/report';
import type { Job } from '../../runs/experiment.ts';
import type { Results } from '../../runs/results.ts';
import type { Json } from '../../runs/run.ts';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { firstJob } from '../shared/planned.ts';
import type { ClassifierDetails } from './evaluate.ts';
import { findMethod, GEM_VARIANTS } from './methods.ts';
import { GRID, gridCorners, moonsJob, twoMoons } from './moons-experiment.ts';
import type { IdSet, Pair } from './protocols.ts';
import { SCORE_NAMES } from './score-names.ts';
import type { Study } from './study.ts';

/** What an axis of each score shows. */
export const SCORE_TITLES = {
  maxProbability: '1 − the largest probability',
  entropy: 'Entropy',
  vacuity: 'log₁₀ of classes / α₀',
  mutualInformation: 'log₁₀ of mutual information',
  energy: 'Energy',
  density: '−ln ρ',
};

/** The first run of each of these methods that has any. */
export function firstJobs(
  study: Study,
  methods: readonly string[],
  idSet: IdSet = 'cifar',
): Job<ClassifierDetails>[] {
  return methods.flatMap((method) => firstJob(study.jobs(method, idSet)));
}

/** The details of those jobs that finished, each with its method's name. */
export function finished<Details extends Json>(
  jobs: readonly Job<Details>[],
  results: Results,
): { name: string; details: Details }[] {
  return jobs.flatMap((job) =>
    results.outputs([job]).map(({ details }) => ({ name: job.run.method, details })),
  );
}

/** A set's name in a legend. */
export function setName(study: Study, set: string): string {
  return set === 'test' ? 'In distribution' : study.title(set as Pair).split(' → ')[1];
}

/** The paper's Figure 1. */
export function moonsChart(study: Study): ChartDeclaration {
  const seed = study.firstSeed;
  const protocol = { ...study.protocols.cifar, gem: { normalizeFeatures: false } };
  const jobs = ['EDL', 'DAEDL', 'GEM-FI'].map((method) => {
    const settings = { model: findMethod(method, 'mnist', protocol).model, spectralNorm: 3, epochs: 25 };
    return moonsJob({ method, dataset: 'two-moons', backbone: 'perceptron', settings, seed });
  });
  const hidden = { type: 'quantitative', axis: null, scale: { nice: false, zero: false } } as const;
  const place = { x: { field: 'x', ...hidden }, y: { field: 'y', ...hidden } };
  const points = twoMoons(200, seed).inputs.map(([x, y]) => ({ x, y }));
  // Cells overlap a little, so that no seam shows.
  const side = 1.1 * GRID.step;
  const cells = gridCorners().map(([x, y]) => ({ x, y, right: x + side, top: y + side }));
  return {
    title: "Predictive entropy on two moons (the paper's Figure 1)",
    caption:
      'Brighter is less certain. The dots are training points, and the three share one form of perceptron.',
    jobs,
    spec(results) {
      const maps = finished(jobs, results);
      const scale = { scheme: 'viridis' as const, domain: [0, Math.LN2] };
      return {
        hconcat: maps.map(({ name, details }) => ({
          title: name,
          layer: [
            {
              data: { values: cells.map((cell, i) => ({ ...cell, entropy: details[i] })) },
              mark: { type: 'rect', aria: false },
              encoding: {
                ...place,
                x2: { field: 'right' },
                y2: { field: 'top' },
                color: { field: 'entropy', type: 'quantitative', title: 'Entropy', scale },
              },
            },
            {
              data: { values: points },
              mark: { type: 'circle', color: 'white', size: 6, aria: false },
              encoding: place,
            },
          ],
        })),
      };
    },
  };
}

/** The paper's Figure 4. */
export function methodCurvesChart(study: Study): ChartDeclaration {
  const jobs = firstJobs(study, ['EDL', 'DAEDL', ...GEM_VARIANTS]);
  return {
    title: "Precision–recall and ROC curves of α₀ (the paper's Figure 4)",
    caption: `${study.title('svhn')}, at the first seed. In-distribution images are the positive class.`,
    jobs,
    spec: (results) =>
      curvesSpec(
        finished(jobs, results).map(({ name, details }) => ({ name, curve: details.curves['svhn/vacuity'] })),
      ),
  };
}

/** The paper's Figure 9. */
export function reliabilityChart(study: Study): ChartDeclaration {
  const jobs = firstJobs(study, GEM_VARIANTS);
  return {
    title: "Reliability before scaling (the paper's Figure 9)",
    caption: "At the first seed. A point's area is its share of the test images.",
    jobs,
    spec: (results) =>
      reliabilitySpec(
        finished(jobs, results).map(({ name, details }) => ({ name, reliability: details.reliability })),
      ),
  };
}

function histogramsChart(study: Study, idSet: IdSet): ChartDeclaration {
  const jobs = firstJobs(study, ['GEM-FI'], idSet);
  const panels = ({ histograms }: ClassifierDetails) =>
    Object.entries(SCORE_TITLES).map(([score, title]) => {
      const shares = Object.entries(histograms[score].shares).map(([set, bins]) => [
        setName(study, set),
        bins,
      ]);
      return { title, histogram: { ...histograms[score], shares: Object.fromEntries(shares) } };
    });
  return {
    title: `GEM-FI's scores on ${study.title(idSet === 'mnist' ? 'kmnist' : 'svhn').split(' → ')[0]} (the paper's Figure 11)`,
    caption: 'At the first seed. Further right is less trust.',
    jobs,
    spec: (results) => histogramsSpec(finished(jobs, results).flatMap(({ details }) => panels(details))),
  };
}

/** The paper's Figures 7, 8 and 11. */
export function scoreCharts(study: Study): ChartDeclaration[] {
  const jobs = firstJobs(study, ['GEM-FI']);
  const series = ({ curves }: ClassifierDetails) =>
    Object.entries(SCORE_NAMES).map(([score, name]) => ({ name, curve: curves[`svhn/${score}`] }));
  return [
    {
      title: "Precision–recall and ROC curves of each score (the paper's Figures 7 and 8)",
      caption: `${study.title('svhn')}, at the first seed. In-distribution images are the positive class.`,
      jobs,
      spec: (results) => curvesSpec(finished(jobs, results).flatMap(({ details }) => series(details))),
    },
    histogramsChart(study, 'mnist'),
    histogramsChart(study, 'cifar'),
  ];
}
