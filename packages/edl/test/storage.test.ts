import * as edl from '@uq/edl';
import { useBackend } from '@uq/tensor-utils/backend';
import { it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { inputs, saved } from './fixtures/saved-models.json';

const methods = { ...edl };

it.each(saved)(
  'opens a $name saved in format version 1',
  async ({ name, base64, probabilities, vacuity }) => {
    await useBackend('wasm');
    const prediction = await (await methods[name].load(Buffer.from(base64, 'base64'))).predict(inputs);
    expectClose([prediction.probabilities, prediction.uncertainty.vacuity], [probabilities, vacuity], 1e-5);
  },
);
