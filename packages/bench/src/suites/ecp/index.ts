import type { Suite } from '../../tables/suite.ts';
import { ecpTables } from './tables.ts';

/** The eight tables of "Evidential Uncertainty Sets in Deep Classifiers Using Conformal Prediction". */
export const ecpSuite: Suite = {
  id: 'ecp',
  title: 'ECP: evidential conformal prediction',
  source: { citation: 'Karimi and Samavi (2024)', url: 'https://arxiv.org/abs/2406.10787' },
  headlines: ['ecp-1'],
  margin: 0.05,
  findings: { unit: 'Classes in a set', claims: [['ecp-8', /smaller than LAC's/, '']] },
  tables(options) {
    const protocol = options.profile === 'paper' ? 'paper' : 'smaller network';
    return ecpTables(options).map((table) => ({ ...table, protocol }));
  },
};
