import { execFile } from 'node:child_process';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { pretrainedNames } from '@uq/backbones';
import { collectRows, embedItems, IMAGE_MODELS, textItems } from '@uq/embed';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { folderWith } from '#test-support/scratch';
import { thirds } from './thirds.ts';

it('names the networks that @uq/backbones has', () => expect(IMAGE_MODELS).toEqual(pretrainedNames));

describe('the cache', () => {
  const through = (embedder, texts, cacheDir) =>
    collectRows(embedItems(embedder, textItems(texts), { cacheDir }));
  const computed = ({ run }) => run.mock.calls.flat(2);

  it('keeps what came before a failure, knows inputs by content, and tells models apart', async () => {
    const [cache, broken, second, other] = [folderWith(), thirds(), thirds(), thirds('other')];
    await expect(through(broken, ['3', '6', 'x'], cache)).rejects.toThrow(uqError('NON_FINITE', /text 2/));
    expect([...(await through(second, ['9', '6', '3'], cache)).data]).toEqual([9, 3, 6, 2, 3, 1]);
    expect(computed(second)).toEqual(['9']);
    await through(other, ['3'], cache);
    expect(computed(other)).toEqual(['3']);
  });

  const filesIn = (cache: string) =>
    readdirSync(join(cache, 'embeddings-v2')).map((name) => join(cache, 'embeddings-v2', name));

  it.each([
    ['.rows', 0, ['3', '6']],
    ['.rows', 16, ['6']],
    ['.rows', 27, ['6']],
    ['.index', 40, ['6']],
    ['.index', 70, ['6']],
  ])(
    'computes again what a kill cut from %s at %i bytes, and keeps what comes after',
    async (ending, length, lost) => {
      const [cache, again, third] = [folderWith(), thirds(), thirds()];
      await through(thirds(), ['3', '6'], cache);
      truncateSync(
        filesIn(cache).find((path) => path.endsWith(ending)),
        length,
      );
      await through(thirds(), ['9'], cache);
      for (const embedder of [again, third])
        expect([...(await through(embedder, ['3', '6', '9'], cache)).data]).toEqual([3, 1, 6, 2, 9, 3]);
      expect([computed(again), computed(third)]).toEqual([lost, []]);
    },
  );

  it('keeps in two files the rows of processes that write at once', async () => {
    const [cache, reader] = [folderWith(), thirds()];
    const script = `import { embedItems, collectRows, textItems } from '@uq/embed';
      const run = async (texts) => Float32Array.from(texts.flatMap((text) => [+text, text / 3]));
      const texts = Array.from({ length: 2000 }, (_, i) => String(2 * i + Number(process.argv[2])));
      await collectRows(embedItems({ width: 2, batchSize: 2, identity: 'thirds', run }, textItems(texts), { cacheDir: process.argv[1] }));`;
    const cwd = new URL('..', import.meta.url);
    await Promise.all(
      ['0', '1'].map((first) =>
        promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, cache, first], { cwd }),
      ),
    );
    const texts = Array.from({ length: 4000 }, (_, i) => String(i));
    expect((await through(reader, texts, cache)).data).toEqual(await thirds().run(texts));
    expect([computed(reader), filesIn(cache).length]).toEqual([[], 2]);
  });
});
