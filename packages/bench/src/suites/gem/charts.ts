import { curvesSpec, histogramsSpec, reliabilitySpec } from '@uq/report';
import type { Job } from '../../runs/experiment.ts';
import type { Json } from '../../runs/run.ts';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { firstJob } from '../shared/planned.ts';
import type { ClassifierDetails } from './evaluate.ts';
import { findMethod, GEM_VARIANTS } from './methods.ts';
import { GRID, gridCorners, moonsJob, twoMoons } from './moons-experiment.ts';
import { SCORE_NAMES } from './paper.ts';
import { type IdSet, PAIRS, type Pair } from './protocols.ts';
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

/** A chart of the details of those jobs that finished, each with its method's name. */
export function detailsChart<Details extends Json>(
  title: string,
  caption: string,
  jobs: readonly Job<Details>[],
  draw: (runs: { name: string; details: Details }[]) => ReturnType<ChartDeclaration['spec']>,
): ChartDeclaration {
  const spec: ChartDeclaration['spec'] = (results) =>
    draw(
      jobs.flatMap((job) => results.outputs([job]).map(({ details }) => ({ name: job.run.method, details }))),
    );
  return { title, caption, jobs, spec };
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
  const scale = { scheme: 'viridis' as const, domain: [0, Math.LN2] };
  const title = "Predictive entropy on two moons (the paper's Figure 1)";
  const caption =
    'Brighter is less certain. The dots are training points, and the three share one form of perceptron.';
  return detailsChart(title, caption, jobs, (maps) => ({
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
  }));
}

/** Precision–recall and ROC curves against SVHN: of each of these methods, by each of these scores. */
function curvesChart(
  study: Study,
  subject: string,
  methods: string[],
  scores: Record<string, string | undefined>,
) {
  const caption = `${study.title('svhn')}, at the first seed. In-distribution images are the positive class.`;
  return detailsChart(
    `Precision–recall and ROC curves of ${subject}`,
    caption,
    firstJobs(study, methods),
    (runs) =>
      curvesSpec(
        runs.flatMap(({ name, details }) =>
          Object.entries(scores).map(([score, label]) => ({
            name: label ?? name,
            curve: details.curves[`svhn/${score}`],
          })),
        ),
      ),
  );
}

/** The paper's Figure 4. Its curves are named for their methods. */
export function methodCurvesChart(study: Study): ChartDeclaration {
  const methods = ['EDL', 'DAEDL', ...GEM_VARIANTS];
  return curvesChart(study, "α₀ (the paper's Figure 4)", methods, { vacuity: undefined });
}

/** The paper's Figure 9. */
export function reliabilityChart(study: Study): ChartDeclaration {
  const title = "Reliability before scaling (the paper's Figure 9)";
  const caption = "At the first seed. A point's area is its share of the test images.";
  return detailsChart(title, caption, firstJobs(study, GEM_VARIANTS), (runs) =>
    reliabilitySpec(runs.map(({ name, details }) => ({ name, reliability: details.reliability }))),
  );
}

function histogramsChart(study: Study, pair: Pair): ChartDeclaration {
  const panels = ({ histograms }: ClassifierDetails) =>
    Object.entries(SCORE_TITLES).map(([score, title]) => {
      const { shares } = histograms[score];
      const named = Object.entries(shares).map(([set, bins]) => [setName(study, set), bins]);
      return { title, histogram: { ...histograms[score], shares: Object.fromEntries(named) } };
    });
  return detailsChart(
    `GEM-FI's scores on ${study.title(pair).split(' → ')[0]} (the paper's Figure 11)`,
    'At the first seed. Further right is less trust.',
    firstJobs(study, ['GEM-FI'], PAIRS[pair].idSet),
    ([{ details }]) => histogramsSpec(panels(details)),
  );
}

/** The paper's Figures 7, 8 and 11. */
export function scoreCharts(study: Study): ChartDeclaration[] {
  const curves = curvesChart(study, "each score (the paper's Figures 7 and 8)", ['GEM-FI'], SCORE_NAMES);
  return [curves, histogramsChart(study, 'kmnist'), histogramsChart(study, 'svhn')];
}
