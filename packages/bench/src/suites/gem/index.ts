import type { TableDeclaration } from '../../tables/declaration.ts';
import type { Suite } from '../../tables/suite.ts';
import { calibrationTable, classificationTable, temperatureTable } from './calibration-tables.ts';
import { ablationTable, headsTable, overheadTable } from './design-tables.ts';
import { oodTable, scoresTable, shiftTable } from './detection-tables.ts';
import { Study } from './study.ts';

/** The ten tables, over any study's runs. */
export function gemTables(study: Study): TableDeclaration[] {
  return [
    oodTable(study, 'aupr'),
    classificationTable(study),
    ablationTable(study),
    oodTable(study, 'auroc'),
    shiftTable(study),
    calibrationTable(study),
    temperatureTable(study),
    scoresTable(study),
    headsTable(study),
    overheadTable(study),
  ];
}

/** The ten result tables of "GEM-FI: Gated Evidential Mixtures with Fisher Modulation". */
export const gemSuite: Suite = {
  id: 'gem',
  title: 'GEM-FI: gated evidential mixtures with Fisher modulation',
  headlines: ['gem-1', 'gem-2'],
  margin: 0.5,
  findings: {
    unit: 'Points of accuracy or AUPR',
    claims: [
      ['gem-2', /more accurate than DAEDL/, ''],
      ['gem-1', /above DAEDL's/, ''],
      ['gem-1', /above GEM-MIX's/, ''],
    ],
  },
  tables: (options) => gemTables(new Study(options)),
};
