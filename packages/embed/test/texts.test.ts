// The expected numbers come from fixtures/references.py.
import { appendFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { DEFAULT_TEXT_MODEL, embedTexts, openTextEmbedder, restoreDescription } from '@uq/embed';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasTextModel, textModelsFolder } from '#test-support/models';
import { folderWith } from '#test-support/scratch';
import version2 from './fixtures/description-v2.json';
import references from './fixtures/references.json';
import { asJson, POOLING, tokenizer, words } from './words-model.ts';

const modules = (...names: string[]) =>
  names.map((name, i) => ({ type: `sentence_transformers.models.${name}`, path: i ? `${i}_${name}` : '' }));

beforeEach(() => void vi.stubEnv('HF_HUB_OFFLINE', '1'));
afterEach(() => void vi.unstubAllEnvs());

async function described(model: string) {
  const embedder = await openTextEmbedder({ model });
  await embedder.release();
  return JSON.parse(JSON.stringify(embedder.description));
}

describe.skipIf(!hasTextModel())('MiniLM', () => {
  const { texts, cases, sliced } = references;
  const expectRows = async (description, rows) =>
    expectClose(
      (await embedTexts(texts, description)).data.filter((_, i) => i % 8 === 0),
      rows,
      1e-5,
    );

  it.each(Object.entries(cases))(
    'gives the rows of sentence-transformers: %s',
    async (name, { files, rows }) => {
      const model = folderWith(asJson(files));
      for (const file of ['onnx', 'config.json', 'tokenizer.json', 'tokenizer_config.json'])
        symlinkSync(join(textModelsFolder, DEFAULT_TEXT_MODEL, file), join(model, file));
      await expectRows(name === 'published' ? {} : { model }, rows);
    },
  );

  it('gives its old rows for a description of version 1', () =>
    expectRows(restoreDescription({ input: 'text', model: DEFAULT_TEXT_MODEL }), sliced));

  it('is described in full', async () => {
    const [revision, hash] = [40, 64].map((digits) => expect.stringMatching(`^[0-9a-f]{${digits}}$`));
    expect(await described(DEFAULT_TEXT_MODEL)).toMatchObject({
      revision,
      hash,
      pooling: 'mean',
      prompt: '',
      length: 256,
    });
  });
});

describe('a model whose token k has the state (1, k)', () => {
  /** The mean of the ids that the model saw. */
  async function meanId(text: string, description, options = {}) {
    const { data } = await embedTexts([text], description, options);
    return Number((data[1] / data[0]).toFixed(5));
  }

  it.each([
    [{}, [1, 3, 0, 4, 2]],
    [{ 'sentence_bert_config.json': { do_lower_case: true } }, [1, 3, 3, 4, 2]],
    [{ 'config.json': { max_position_embeddings: 4 } }, [1, 3, 0, 2]],
    [{ 'tokenizer_config.json': { model_max_length: 4, truncation_side: 'left' } }, [1, 0, 4, 2]],
  ])('with %j sees the tokens %j', async (files, ids) => {
    expect(await meanId('a A é', { model: words(files) })).toBe(ids.reduce((a, b) => a + b) / ids.length);
  });

  it('is released when its embedding is stopped', async () => {
    vi.stubEnv('UQ_ONNX', 'wasm');
    const release = vi.spyOn((await import('onnxruntime-web')).InferenceSession.prototype, 'release');
    onTestFinished(() => release.mockRestore());
    const stopped = meanId('a', { model: words({}) }, { signal: AbortSignal.abort() });
    await expect(stopped).rejects.toMatchObject({ code: 'ABORTED' });
    expect(release).toHaveBeenCalledOnce();
  });

  it('as an export, is pooled as the model that it came from', async () => {
    const origin = {
      'modules.json': modules('Transformer', 'Pooling'),
      [POOLING]: { pooling_mode_cls_token: true },
      'sentence_bert_config.json': { max_seq_length: 9 },
      'config_sentence_transformers.json': {},
    };
    const cached = Object.entries(asJson(origin)).map(([name, json]) => [
      `models--maker--bge/snapshots/main/${name}`,
      json,
    ]);
    vi.stubEnv('HF_HUB_CACHE', folderWith(Object.fromEntries(cached)));
    const model = words({ [POOLING]: undefined, 'config.json': { _name_or_path: 'maker/bge' } });
    expect(await described(model)).toMatchObject({ pooling: 'cls', length: 9 });
  });

  it.each([
    [{ 'modules.json': modules('Transformer', 'Pooling', 'Dense') }, /has the modules .*Dense/],
    [{ 'modules.json': {} }, /cannot be followed/],
    [
      { [POOLING]: { pooling_mode_cls_token: true, pooling_mode_max_tokens: true } },
      /pools by cls_token,max/,
    ],
    [{ [POOLING]: { pooling_mode: 'weightedmean' } }, /pools by weightedmean/],
    [
      { 'config_sentence_transformers.json': { default_prompt_name: 'query' } },
      /prompt "query" that it lacks/,
    ],
    [{ [POOLING]: undefined }, /does not say how it is pooled/],
    [{ [POOLING]: undefined, 'config.json': { _name_or_path: 'maker/absent' } }, /how it is pooled.*OFFLINE/],
  ])('is refused with %j', (files, message) => expect(described(words(files))).rejects.toThrow(message));

  it.each([
    ['onnx/words.bin', new Uint8Array(Float32Array.from({ length: 10 }, () => 1).buffer)],
    ['tokenizer.json', JSON.stringify(tokenizer({ '[UNK]': 0, '[CLS]': 1, '[SEP]': 2, a: 0, é: 4 }))],
  ])('with another %s gets no cached row, and is refused for a stored description', async (name, content) => {
    const [model, options] = [words(), { cacheDir: folderWith() }];
    const stored = await described(relative('.', model));
    expect([stored.model, await meanId('a', restoreDescription(stored), options)]).toEqual([model, 2]);
    writeFileSync(join(model, name), content);
    expect(await meanId('a', { model }, options)).toBe(1);
    await expect(meanId('a', restoreDescription(stored))).rejects.toThrow(
      uqError('CHECKPOINT_MISMATCH', /has changed/),
    );
  });

  it('opens a description of version 2, and sees the tokens 1, 3, 4 and 2', async () => {
    expect(await meanId('É A', restoreDescription({ ...version2, model: words() } as never))).toBe(2.5);
  });

  it('keeps to a stored description when its settings change, and refuses one of a later version', async () => {
    const model = words();
    const stored = await described(model);
    appendFileSync(join(model, POOLING), 'damaged');
    expect(await meanId('a', restoreDescription(stored))).toBe(2);
    expect(() => restoreDescription({ ...stored, version: 3 })).toThrow(uqError('UNSUPPORTED_VERSION', /3/));
  });

  it.each(['อาหารอร่อยมาก', 'a 送货太慢 é!', '👍'])('refuses %s, unless such texts are few', async (text) => {
    const [model, onWarning] = [words(), vi.fn()];
    await expect(embedTexts(['a', text], { model })).rejects.toThrow(
      uqError('INVALID_INPUT', /text 1.*multilingual-MiniLM/),
    );
    await embedTexts([...Array(19).fill('é a a 👍'), text], { model }, { onWarning });
    expect(onWarning).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('1 of 20 texts'));
  });
});
