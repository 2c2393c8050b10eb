import { useBackend } from '@uq/tensor-utils/backend';
import { expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';

vi.mock('@tensorflow/tfjs-layers', () => {
  throw new Error('Cannot find package');
});

it.each(['wasm', 'auto'] as const)('says once what to install when %s finds no tfjs-layers', (name) =>
  expect(useBackend(name)).rejects.toThrow(
    uqError('BACKEND_UNAVAILABLE', /^The package @tensorflow\/tfjs-layers did not load.*Install it/),
  ),
);
