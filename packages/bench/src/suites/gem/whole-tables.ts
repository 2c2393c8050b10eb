// The cpu profile's two tables of networks that train whole and at length.

import type { SuiteOptions } from '../../runs/profile.ts';
import type { TableDeclaration } from '../../tables/declaration.ts';
import { gridCells } from '../shared/cells.ts';
import { rowsExceed } from '../shared/claims.ts';
import { CLASSIFICATION, CLASSIFICATION_CLAIMS, NEEDS_NORM, RIGHT_NOTE } from './classification-tables.ts';
import { detectionClaims, pairColumns, SCORES_NOTE } from './detection-tables.ts';
import { OUR_DEFAULTS, UNSCALED } from './methods.ts';
import { TABLE_1, TABLE_7 } from './paper.ts';
import { type IdSet, type Pair, WHOLE } from './protocols.ts';
import { Study } from './study.ts';

/** The rows' accuracy and detection on a set, with the paper's claims on GEM-FI's lead over its rivals among them. */
function wholeTable(study: Study, idSet: IdSet, rows: string[]) {
  const pairs = Object.keys(WHOLE[idSet].data.ood ?? {}) as Pair[];
  const rivals = rows.filter((row) => row === 'DAEDL' || row === 'GEM-MIX');
  const [aupr, auroc] = (['aupr', 'auroc'] as const).map((area) =>
    pairColumns(study, pairs, area).map(({ name, cell }) => ({
      name: `${area.toUpperCase()}, ${name}`,
      cell,
    })),
  );
  // Only MNIST has the paper's protocol, so only its values are quoted.
  const quoted = (row: string) =>
    idSet === 'mnist' ? [TABLE_1, TABLE_7].flatMap((table) => table[row].slice(0, 4)) : [];
  const printed = Object.fromEntries(rows.map((row) => [row, quoted(row)]));
  const named = Object.fromEntries(rivals.map((row) => [row, [row]]));
  return {
    id: `gem-${idSet}`,
    decisive: true as const,
    ...study.describe([idSet], `${SCORES_NOTE} ${study.auprNote(idSet)} ${RIGHT_NOTE}`),
    cells: [
      ...gridCells({}, study.columns(CLASSIFICATION, idSet), [...rows, OUR_DEFAULTS]),
      ...gridCells(printed, [...aupr, ...auroc], [OUR_DEFAULTS, UNSCALED]),
    ],
    claims: [...detectionClaims('AUPR', aupr, named), ...detectionClaims('AUROC', auroc, named)],
  };
}

/** CIFAR-10 on a small residual network, and MNIST at the paper's size. */
export function wholeTables(options: SuiteOptions): TableDeclaration[] {
  const study = new Study(options, WHOLE);
  const cifar = wholeTable(study, 'cifar', ['Softmax', 'DAEDL', 'GEM-FI', 'GEM-FI without SN']);
  const mnist = wholeTable(study, 'mnist', ['DAEDL', 'GEM-MIX', 'GEM-FI']);
  const norm = rowsExceed(NEEDS_NORM, ['GEM-FI'], ['GEM-FI without SN'], ['Accuracy']);
  const claims = [...CLASSIFICATION_CLAIMS, norm, ...cifar.claims];
  return [
    { ...cifar, title: 'CIFAR-10 on a small residual network, trained whole', claims },
    { ...mnist, title: "MNIST at the paper's size" },
  ];
}
