import { BY_NAME, curvesSpec, histogramsSpec, reliabilitySpec } from '@uq/report';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { firstSeeds, numberAxis, panelsSpec, runsChart } from '../shared/charts.ts';
import { findMethod, GEM_VARIANTS } from './methods.ts';
import { GRID, gridCorners, moonsJob, twoMoons } from './moons-experiment.ts';
import { type IdSet, PAIRS, type Pair } from './protocols.ts';
import type { Study } from './study.ts';

/** What an axis of each score shows. */
const SCORE_TITLES = {
  maxProbability: '1 − the largest probability',
  entropy: 'Entropy',
  vacuity: 'log₁₀ of classes / α₀',
  mutualInformation: 'log₁₀ of mutual information',
  energy: 'Energy',
  density: '−ln ρ',
};

/** What the panels of the support chart show. */
const SUPPORT_TITLES = {
  entropy: 'Entropy',
  confidence: 'Largest probability',
  energy: 'Learned energy',
  accuracy: 'Accuracy',
  negativeLogLikelihood: 'NLL',
  brier: 'Brier',
};

function firstRuns(study: Study, methods: string[], idSet: IdSet = 'cifar') {
  return firstSeeds(methods, (method) => study.jobs(method, idSet));
}

/** A set's name in a legend. */
function setName(study: Study, set: string): string {
  return set === 'test' ? 'In distribution' : study.title(set as Pair).split(' → ')[1];
}

/** The paper's Figure 1. */
export function moonsChart(study: Study): ChartDeclaration {
  const title = "Predictive entropy on two moons (the paper's Figure 1)";
  const caption =
    'Brighter is less certain. The dots are training points, and the three share one form of perceptron. GEM-FI has our defaults.';
  const [seed] = study.options.seeds ?? [0];
  const protocol = { ...study.protocols.cifar, gem: { normalizeFeatures: false } };
  const series = firstSeeds(['EDL', 'DAEDL', 'GEM-FI'], (method) => {
    const settings = { model: findMethod(method, 'mnist', protocol).model, spectralNorm: 3, epochs: 25 };
    return [moonsJob({ method, dataset: 'two-moons', backbone: 'perceptron', settings, seed })];
  });
  const hidden = { type: 'quantitative', axis: null, scale: { nice: false, zero: false } } as const;
  const scale = { scheme: 'viridis' as const, domain: [0, Math.LN2] };
  const color = { ...numberAxis('entropy', 'Entropy'), scale };
  const dots = { values: twoMoons(200, seed).inputs.map(([x, y]) => ({ x, y })) };
  // Cells overlap a little, so that no seam shows.
  const side = 1.1 * GRID.step;
  const cells = gridCorners().map(([x, y]) => ({ x, y, x2: x + side, y2: y + side }));
  return runsChart(title, caption, series, (runs) => {
    const values = runs.flatMap(({ name, details }) =>
      cells.map((cell, i) => ({ ...cell, panel: name, entropy: details[i] })),
    );
    return panelsSpec(values, {
      encoding: { x: { field: 'x', ...hidden }, y: { field: 'y', ...hidden } },
      layer: [
        {
          mark: { type: 'rect', aria: false },
          encoding: { x2: { field: 'x2' }, y2: { field: 'y2' }, color },
        },
        { data: dots, mark: { type: 'circle', color: 'white', size: 6, aria: false } },
      ],
    });
  });
}

/** Precision–recall and ROC curves against SVHN: of each method, by each score. A score's label names its curve, or if empty the method does. */
export function curvesChart(
  study: Study,
  subject: string,
  methods: string[],
  scores: Record<string, string>,
) {
  const title = `Precision–recall and ROC curves of ${subject}`;
  const caption = `${study.title('svhn')}, at the first seed. In-distribution images are the positive class.`;
  const series = firstRuns(study, methods).flatMap(({ name, jobs }) =>
    Object.entries(scores).map(([score, label]) => ({ name: label || name, score, jobs })),
  );
  return runsChart(title, caption, series, (runs) =>
    curvesSpec(runs.map(({ name, score, details }) => ({ name, curve: details.curves[`svhn/${score}`] }))),
  );
}

/** The paper's Figure 9. */
export function reliabilityChart(study: Study): ChartDeclaration {
  const title = "Reliability before scaling (the paper's Figure 9)";
  const caption = "At the first seed. A point's area is its share of the test images.";
  return runsChart(title, caption, firstRuns(study, GEM_VARIANTS), (runs) =>
    reliabilitySpec(runs.map(({ name, details }) => ({ name, reliability: details.reliability }))),
  );
}

/** The paper's Figure 10. */
export function confidenceChart(study: Study): ChartDeclaration {
  const title = "Confidence in right and wrong answers (the paper's Figure 10)";
  const caption = 'The mean largest probability on the test images, at the first seed.';
  const x = { ...numberAxis('mean', 'Confidence'), scale: { domain: [0, 1] } };
  const encoding = { x, y: { ...BY_NAME, field: 'method' }, yOffset: BY_NAME, color: BY_NAME };
  return runsChart(title, caption, firstRuns(study, GEM_VARIANTS), (runs) => {
    const values = runs.flatMap(({ name: method, details: { confidence } }) =>
      Object.entries(confidence).map(([name, mean]) => ({ method, name, mean })),
    );
    return { data: { values }, mark: 'bar', encoding };
  });
}

/** The paper's Figure 11. */
export function histogramsChart(study: Study, pair: Pair): ChartDeclaration {
  const title = `GEM-FI's scores on ${study.title(pair).split(' → ')[0]} (the paper's Figure 11)`;
  const caption = 'At the first seed. Further right is less trust.';
  return runsChart(title, caption, firstRuns(study, ['GEM-FI'], PAIRS[pair].idSet), ([{ details }]) => {
    const panels = Object.entries(SCORE_TITLES).map(([score, title]) => {
      const { shares, ...range } = details.histograms[score];
      const named = Object.entries(shares).map(([set, bins]) => [setName(study, set), bins]);
      return { title, histogram: { ...range, shares: Object.fromEntries(named) } };
    });
    return histogramsSpec(panels);
  });
}

/** The points of the familiar, the near and the far set, each with its set's name. */
function pointsOf(study: Study, bySet: Record<string, object[]> = {}): object[] {
  return ['test', 'cifar100', 'svhn'].flatMap((set) =>
    (bySet[set] ?? []).map((point) => ({ ...point, set: setName(study, set) })),
  );
}

const BY_SET = { ...BY_NAME, field: 'set' };

/** The paper's Figures 12 and 13. */
export function rowCharts(study: Study): ChartDeclaration[] {
  const axis = (score: keyof typeof SCORE_TITLES) => numberAxis(score, SCORE_TITLES[score]);
  const scores = ['maxProbability', 'entropy', 'mutualInformation', 'vacuity'] as const;
  const charts = {
    "Entropy against mutual information (the paper's Figure 12)": {
      mark: { type: 'circle', aria: false } as const,
      encoding: { x: axis('entropy'), y: axis('mutualInformation'), color: BY_SET },
    },
    "Each score on familiar, near and far images (the paper's Figure 13)": {
      columns: 2,
      concat: scores.map((score) => ({ mark: 'boxplot' as const, encoding: { x: axis(score), y: BY_SET } })),
    },
  };
  const caption = 'GEM-FI at the first seed, on up to 200 images of each set.';
  return Object.entries(charts).map(([title, spec]) =>
    runsChart(title, caption, firstRuns(study, ['GEM-FI']), ([{ details }]) => ({
      data: { values: pointsOf(study, details.rows) },
      ...spec,
    })),
  );
}

/** The paper's Figures 16 to 19. */
export function supportChart(study: Study): ChartDeclaration {
  const title = "Uncertainty and calibration against support (the paper's Figures 16 to 19)";
  const caption =
    'Each point is an eighth of a set, in order of the distance from its unit-length features to the tenth nearest training image. ' +
    'At the first seed. The lower panels need labels, so they show in-distribution images alone.';
  const x = numberAxis('distance', 'Distance to training features');
  const concat = Object.entries(SUPPORT_TITLES).map(([field, title]) => ({
    transform: [{ filter: { field, valid: true } }],
    mark: 'line' as const,
    encoding: { x, y: numberAxis(field, title), color: BY_NAME, strokeDash: BY_SET },
  }));
  return runsChart(title, caption, firstRuns(study, ['DAEDL', ...GEM_VARIANTS]), (runs) => {
    const values = runs.flatMap(({ name, details }) =>
      pointsOf(study, details.support).map((point) => ({ ...point, name })),
    );
    return { data: { values }, columns: 3, concat };
  });
}
