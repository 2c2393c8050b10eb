import { readFileSync } from 'node:fs';
import { loadClassifier } from '@uq/auto';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';

it.each(['v1', 'v2'])(
  'refuses a classifier from %s, saved again, with any of its arrays damaged',
  async (version) => {
    const model = await loadClassifier(
      readFileSync(new URL(`fixtures/${version}.safetensors`, import.meta.url)),
    );
    const bytes = await model.save();
    model.dispose();
    (await loadClassifier(bytes)).dispose();
    const start = 8 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
    for (let at = start; at < bytes.length; at += Math.ceil((bytes.length - start) / 200))
      await expect(loadClassifier(bytes.with(at, bytes[at] ^ 1))).rejects.toThrow(
        uqError('INVALID_FILE', /checksum/),
      );
  },
);
