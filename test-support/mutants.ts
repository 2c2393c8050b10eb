import { writeFileSync } from 'node:fs';
import { createRandom, UqError } from '@uq/tensor-utils';
import { expect } from 'vitest';
import { fileWith } from './scratch.ts';

const BYTES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from('\n\t ",.-09:[]{}e')];

/** A copy of `bytes` with a few changed, cut out or repeated. */
function mutant(bytes: Uint8Array, random: ReturnType<typeof createRandom>): Uint8Array {
  let changed = Buffer.from(bytes);
  for (let left = 1 + random.integer(3); left > 0 && changed.length > 0; left--) {
    const at = random.integer(changed.length);
    const [kind, end] = [random.integer(8), at + 1 + random.integer(24)];
    if (kind === 0) changed = changed.subarray(0, at);
    else if (kind === 1) changed = Buffer.concat([changed.subarray(0, at), changed.subarray(end)]);
    else if (kind === 2) changed = Buffer.concat([changed.subarray(0, end), changed.subarray(at)]);
    else changed[at] = kind < 5 ? random.integer(256) : BYTES[random.integer(BYTES.length)];
  }
  return changed;
}

/** Checks that `read` gives a result or a `UqError` for each seeded mutant of a file. `UQ_MUTANTS` sets how many. */
export async function expectMutantsHandled(
  name: string,
  contents: string | Uint8Array,
  read: (path: string) => Promise<unknown>,
): Promise<void> {
  const path = fileWith(name, contents);
  await read(path);
  const random = createRandom(0);
  let refused = 0;
  for (let i = 0; i < Number(process.env.UQ_MUTANTS ?? 100); i++) {
    writeFileSync(path, mutant(Buffer.from(contents), random));
    await read(path).catch((error) => {
      if (!(error instanceof UqError))
        throw new Error(`Mutant ${i} of ${name} gave no UqError.`, { cause: error });
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(0);
}
