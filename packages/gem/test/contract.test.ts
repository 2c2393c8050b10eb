import { GemClassifier } from '@uq/gem';
import { describe } from 'vitest';
import { describeClassifierContract } from '#test-support/classifier-contract';

const hidden = { energy: [8], gate: [8], router: [4] };

describe.each([
  ['GEM-FI', { dropout: 0.05, hiddenDropout: 0.03 }],
  ['GEM-CORE with ρ in training', { variant: 'core', density: { inTraining: true } }],
])('%s', (_, options) => describeClassifierContract(GemClassifier, { options: { hidden, ...options } }));
