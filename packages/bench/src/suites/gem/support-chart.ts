import { BY_NAME } from '@uq/report';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import { numberAxis } from '../shared/axes.ts';
import { finished, firstJobs, setName } from './charts.ts';
import { GEM_VARIANTS } from './methods.ts';
import type { Study } from './study.ts';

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
  const jobs = firstJobs(study, ['DAEDL', ...GEM_VARIANTS]);
  return {
    title: "Uncertainty and calibration against support (the paper's Figures 16 to 19)",
    caption:
      'Each point is an eighth of a set, in order of the distance from its unit-length features to the tenth nearest training image. ' +
      'At the first seed. The lower panels need labels, so they show in-distribution images alone.',
    jobs,
    spec(results) {
      const values = finished(jobs, results).flatMap(({ name, details }) =>
        ['test', 'cifar100', 'svhn'].flatMap((set) =>
          (details.support?.[set] ?? []).map((point) => ({ ...point, name, set: setName(study, set) })),
        ),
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
    },
  };
}
