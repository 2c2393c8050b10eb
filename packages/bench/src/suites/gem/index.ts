import type { TableDeclaration } from '../../tables/declaration.ts';
import type { Suite } from '../../tables/suite.ts';
import { ablationTables, calibrationTables, overheadTable } from './classification-tables.ts';
import { oodTable, scoresTable, shiftTable } from './detection-tables.ts';
import { Study } from './study.ts';
import { wholeTables } from './whole-tables.ts';

/** The ten tables, over any study's runs. */
export function gemTables(study: Study): TableDeclaration[] {
  const detection = [
    oodTable(study, 'aupr'),
    oodTable(study, 'auroc'),
    shiftTable(study),
    scoresTable(study),
  ];
  const tables = [...detection, ...calibrationTables(study), ...ablationTables(study), overheadTable(study)];
  return tables.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
}

/** The ten result tables of "GEM-FI: Gated Evidential Mixtures with Fisher Modulation". */
export const gemSuite: Suite = {
  id: 'gem',
  title: 'GEM-FI: gated evidential mixtures with Fisher modulation',
  source: { citation: 'Mohammed, Daneshfar and Liò (2026)', url: 'https://arxiv.org/abs/2605.03750' },
  headlines: ['gem-1'],
  margin: 0.5,
  findings: {
    unit: 'Points of accuracy or AUPR',
    claims: [
      ['gem-2', /more accurate than DAEDL/, ''],
      ['gem-1', /above DAEDL's/, ''],
      ['gem-1', /above GEM-MIX's/, ''],
      ['gem-cifar', /more accurate|less accurate|AUPR/, 'Trained whole: '],
      ['gem-mnist', /AUPR/, 'Trained whole: '],
    ],
  },
  tables: (options) => [
    ...gemTables(new Study(options)),
    ...(options.profile === 'cpu' ? wholeTables(options) : []),
  ],
};
