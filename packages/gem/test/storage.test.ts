import { GemClassifier } from '@uq/gem';
import { useBackend } from '@uq/tensor-utils/backend';
import { it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import saved from './fixtures/saved-model.json';

// Written by fixtures/saved-model.ts. Keep it as it is: later releases must still open it.
it('opens a model saved in format version 1', async () => {
  await useBackend('wasm');
  const model = await GemClassifier.load(Buffer.from(saved.base64, 'base64'));
  const { logits, uncertainty } = await model.predict(saved.inputs);
  expectClose(
    [logits, uncertainty.density, uncertainty.energy],
    [saved.logits, saved.density, saved.energy],
    1e-4,
  );
});
