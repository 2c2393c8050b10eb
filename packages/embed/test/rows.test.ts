import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pretrainedNames } from '@uq/backbones';
import { collectRows, embedAndRelease, IMAGE_MODELS, textItems } from '@uq/embed';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { folderWith } from '#test-support/scratch';
import { thirds } from './thirds.ts';

it('names the networks that @uq/backbones has', () => expect(IMAGE_MODELS).toEqual(pretrainedNames));

describe('the cache', () => {
  const through = (embedder, texts, cacheDir) =>
    collectRows(embedAndRelease(embedder, textItems(texts), { cacheDir }));
  const computed = ({ run }) => run.mock.calls.flat(2);

  it('keeps what came before a failure, knows inputs by content, and tells models apart', async () => {
    const [cache, broken, second, other] = [folderWith(), thirds(), thirds(), thirds('other')];
    await expect(through(broken, ['3', '6', 'x'], cache)).rejects.toThrow(uqError('NON_FINITE', /text 2/));
    expect(broken.release).toHaveBeenCalled();
    expect([...(await through(second, ['9', '6', '3'], cache)).data]).toEqual([9, 3, 6, 2, 3, 1]);
    expect(computed(second)).toEqual(['9']);
    await through(other, ['3'], cache);
    expect(computed(other)).toEqual(['3']);
  });

  it.each([0, 8, 12])('computes again a row that a kill cut to %i bytes', async (length) => {
    const [cache, again] = [folderWith(), thirds()];
    await through(thirds(), ['3'], cache);
    const [file] = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    truncateSync(join(file.parentPath, file.name), length);
    expect([...(await through(again, ['3'], cache)).data]).toEqual([3, 1]);
    expect(computed(again)).toEqual(['3']);
  });
});
