// Charts of single images and of groups of them. The first records of format version 1 lack `rows` and `confidence`, and get no chart of those.

import { BY_NAME } from '@uq/report';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { numberAxis } from '../shared/axes.ts';
import { detailsChart, firstJobs, SCORE_TITLES, setName } from './charts.ts';
import { GEM_VARIANTS } from './methods.ts';
import type { Study } from './study.ts';

const axis = (field: keyof typeof SCORE_TITLES) => numberAxis(field, SCORE_TITLES[field]);

/** The points of the familiar, the near and the far set, each with its set's name under `field`. */
function pointsOf(study: Study, field: string, bySet: Record<string, object[]> = {}): object[] {
  return ['test', 'cifar100', 'svhn'].flatMap((set) =>
    (bySet[set] ?? []).map((point) => ({ ...point, [field]: setName(study, set) })),
  );
}

/** The paper's Figure 10. */
export function confidenceChart(study: Study): ChartDeclaration {
  const title = "Confidence in right and wrong answers (the paper's Figure 10)";
  const caption = 'The mean largest probability on the test images, at the first seed.';
  const x = { ...numberAxis('mean', 'Confidence'), scale: { domain: [0, 1] } };
  const encoding = { x, y: { ...BY_NAME, field: 'method' }, yOffset: BY_NAME, color: BY_NAME };
  return detailsChart(title, caption, firstJobs(study, GEM_VARIANTS), (runs) => {
    const values = runs.flatMap(({ name: method, details: { confidence = {} } }) =>
      Object.entries(confidence).map(([name, mean]) => ({ method, name, mean })),
    );
    return values.length > 0 ? { data: { values }, mark: 'bar', encoding } : undefined;
  });
}

/** The paper's Figures 12 and 13. */
export function rowCharts(study: Study): ChartDeclaration[] {
  const scores = ['maxProbability', 'entropy', 'mutualInformation', 'vacuity'] as const;
  const charts = {
    "Entropy against mutual information (the paper's Figure 12)": {
      mark: { type: 'circle', aria: false } as const,
      encoding: { x: axis('entropy'), y: axis('mutualInformation'), color: BY_NAME },
    },
    "Each score on familiar, near and far images (the paper's Figure 13)": {
      columns: 2,
      concat: scores.map((score) => ({ mark: 'boxplot' as const, encoding: { x: axis(score), y: BY_NAME } })),
    },
  };
  const caption = 'GEM-FI at the first seed, on up to 200 images of each set.';
  return Object.entries(charts).map(([title, spec]) =>
    detailsChart(title, caption, firstJobs(study, ['GEM-FI']), ([{ details }]) => {
      const values = pointsOf(study, 'name', details.rows);
      return values.length > 0 ? { data: { values }, ...spec } : undefined;
    }),
  );
}

const PANELS = {
  entropy: 'Entropy',
  confidence: 'Largest probability',
  energy: 'Learned energy',
  accuracy: 'Accuracy',
  negativeLogLikelihood: 'NLL',
  brier: 'Brier',
};

/** The paper's Figures 16 to 19. */
export function supportChart(study: Study): ChartDeclaration {
  const title = "Uncertainty and calibration against support (the paper's Figures 16 to 19)";
  const caption =
    'Each point is an eighth of a set, in order of the distance from its unit-length features to the tenth nearest training image. ' +
    'At the first seed. The lower panels need labels, so they show in-distribution images alone.';
  return detailsChart(title, caption, firstJobs(study, ['DAEDL', ...GEM_VARIANTS]), (runs) => {
    const values = runs.flatMap(({ name, details }) =>
      pointsOf(study, 'set', details.support).map((point) => ({ ...point, name })),
    );
    return {
      data: { values },
      columns: 3,
      concat: Object.entries(PANELS).map(([field, title]) => ({
        width: 220,
        height: 150,
        transform: [{ filter: { field, valid: true } }],
        mark: 'line',
        encoding: {
          x: numberAxis('distance', 'Distance to training features'),
          y: numberAxis(field, title),
          color: BY_NAME,
          strokeDash: { ...BY_NAME, field: 'set' },
        },
      })),
    };
  });
}
