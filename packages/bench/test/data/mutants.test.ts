import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, it } from 'vitest';
import { expectMutantsHandled } from '#test-support/mutants';
import { fixturesOf } from '#test-support/scratch';
import { encodeIdx } from '../../scripts/encode-idx.ts';
import { readIdx } from '../../src/data/formats/idx.ts';
import { readMat } from '../../src/data/formats/mat.ts';

describe('each mutant gives a result or a UqError', () => {
  const idx = encodeIdx(Uint8Array.of(1, 2, 3, 4), [2, 1, 2]);
  it.each([
    ['a.idx', idx],
    ['a.idx.gz', gzipSync(idx)],
  ])('of %s', (name, bytes) => expectMutantsHandled(name, bytes, (path) => readIdx(path, 3)));

  it.each(['svhn-plain.mat', 'svhn-compressed.mat'])('of %s', (name) =>
    expectMutantsHandled(name, readFileSync(fixturesOf(import.meta.url)(name)), readMat),
  );
});
