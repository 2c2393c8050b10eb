import type { TableDeclaration } from '../../tables/declaration.ts';
import type { Suite } from '../../tables/suite.ts';
import { ablationTable, accuracyTable } from './closed-set-tables.ts';
import { noiseTable, splitTable } from './open-set-tables.ts';
import { type Protocol, protocolFor } from './protocols.ts';

/** The tables of a protocol. */
export function dsuiTables(protocol: Protocol): TableDeclaration[] {
  return [ablationTable, accuracyTable, splitTable, noiseTable].map((declare) => declare(protocol));
}

/** The four tables of "DS-UI: Dual-Supervised Mixture of Gaussian Mixture Models for Uncertainty Inference". */
export const dsuiSuite: Suite = {
  id: 'dsui',
  title: 'DS-UI: a mixture of Gaussian mixtures as the last layer',
  headlines: ['dsui-2'],
  margin: 0.5,
  findings: {
    unit: 'Points of accuracy',
    claims: [['dsui-2', /most accurate/, '']],
  },
  tables: (options) => dsuiTables(protocolFor(options)),
};
