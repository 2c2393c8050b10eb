import { checkChoice, checkNumber, errorMessage, UqError, unitVector } from '@uq/tensor-utils';
import { hashOnnxFiles, openOnnxEmbedder, readOnnxFiles } from '../onnx/runtime.ts';
import { changedModel } from '../rows/description.ts';
import type { Embedder, EmbedderDescription, Pooling } from '../rows/embedder.ts';
import { ModelFiles } from './model-files.ts';
import { DEFAULT_TEXT_MODEL, publishedSettings } from './published-settings.ts';
import { truncation, vocabularyCheck } from './tokens.ts';

/** Texts are padded to the longest of a pass, so each pass takes similar lengths, and about this many tokens. */
const PASS_LENGTH = 512;
/** What exporters call the states of the last layer. */
const STATES = ['last_hidden_state', 'token_embeddings'];

interface TokenizerConfig {
  model_max_length?: number;
  pad_token?: string | { content: string };
  truncation_side?: string;
}

/** One row of length 1 from `[tokens, width]` states. */
function pool(states: Float32Array, width: number, pooling: Pooling): ArrayLike<number> {
  if (pooling === 'lasttoken') return unitVector(states.subarray(-width));
  const row = Float64Array.from(states.subarray(0, width));
  for (let at = width; pooling !== 'cls' && at < states.length; at += width)
    for (let k = 0; k < width; k++)
      row[k] = pooling === 'max' ? Math.max(row[k], states[at + k]) : row[k] + states[at + k];
  return unitVector(row);
}

/** Reads a model's files, each once, and fills in its description. */
async function readEncoder(given: Partial<EmbedderDescription>) {
  const files = new ModelFiles(given.model ?? DEFAULT_TEXT_MODEL, given.revision);
  const onnx = await readOnnxFiles('onnx/model.onnx', (name) => files.bytes(name));
  const vocabularyFile = await files.bytes('tokenizer.json');
  const configFile = await files.bytes('tokenizer_config.json');
  const hash = await hashOnnxFiles(onnx, vocabularyFile, configFile);
  if (given.hash && hash && given.hash !== hash) throw changedModel(files.name);

  const config = (await files.json<TokenizerConfig>('tokenizer_config.json', configFile)) ?? {};
  const limit = Math.min(config.model_max_length ?? Infinity, Number.MAX_SAFE_INTEGER);
  const { version = 2 } = given;
  const settings = version === 1 || given.pooling ? given : await publishedSettings(files, limit);
  const description = {
    input: 'text',
    model: files.name,
    revision: files.revision,
    hash,
    pooling: checkChoice('pooling', settings.pooling ?? 'mean', ['mean', 'cls', 'max', 'lasttoken']),
    prompt: given.prompt ?? settings.prompt ?? '',
    length: checkNumber('length', given.length ?? settings.length ?? limit, { integer: true, min: 3 }),
    lowerCase: given.lowerCase ?? settings.lowerCase ?? false,
    version,
  } as const;
  const vocabulary = (await files.json<object>('tokenizer.json', vocabularyFile)) ?? {};
  return { description, onnx, config, vocabulary };
}

/**
 * Loads a sentence encoder that is laid out as the hub's ONNX exports are. Its rows are those of sentence-transformers,
 * scaled to length 1. A model that is not that of the description's `hash` is refused.
 *
 * @param model - Its hub id or folder, or its description.
 */
export async function openTextEmbedder(
  model: string | Partial<EmbedderDescription> = {},
): Promise<Embedder<string>> {
  const given = typeof model === 'string' ? { model } : model;
  const { description, onnx, config, vocabulary } = await readEncoder(given);
  const { model: name, hash, pooling, prompt, length: limit, lowerCase, version } = description;
  const { Tokenizer } = await import('@huggingface/tokenizers');
  const tokenizer = new Tokenizer(vocabulary, config);
  const cut =
    version === 1
      ? (ids: number[]) => ids.slice(0, limit)
      : truncation(tokenizer, limit, config.truncation_side);
  const cased = (text: string) => (lowerCase ? text.toLowerCase() : text);
  const tokenize = (text: string) => cut(tokenizer.encode(cased(prompt + text)).ids);
  const { pad_token = '' } = config;
  const padId = tokenizer.token_to_id(typeof pad_token === 'string' ? pad_token : pad_token?.content) ?? 0;

  return openOnnxEmbedder<string>(name, onnx, async (session, Tensor) => {
    const output = STATES.find((known) => session.outputNames.includes(known)) ?? session.outputNames[0];

    /** The rows of texts' tokens, which are padded on the right. */
    async function encode(texts: readonly number[][]) {
      const length = Math.max(...texts.map((ids) => ids.length));
      const padded = (valuesOf: (ids: number[]) => number[], padding = 0) => {
        const values = new BigInt64Array(texts.length * length).fill(BigInt(padding));
        for (const [row, ids] of texts.entries()) values.set(valuesOf(ids).map(BigInt), row * length);
        return new Tensor('int64', values, [texts.length, length]);
      };
      const inputs = {
        input_ids: padded((ids) => ids, padId),
        attention_mask: padded((ids) => ids.map(() => 1)),
        token_type_ids: padded(() => []),
      };
      const feeds = Object.entries(inputs).filter(([input]) => session.inputNames.includes(input));
      const { data, dims } = (await session.run(Object.fromEntries(feeds), [output]))[output];
      if (dims.length !== 3 || (output === 'logits' && version > 1) || !(data instanceof Float32Array))
        throw new Error('it gives no float32 state for each token');
      const width = dims[2];
      return texts.map((ids, row) =>
        pool(data.subarray(row * length * width, (row * length + ids.length) * width), width, pooling),
      );
    }

    const [{ length: width }] = await encode([tokenize('probe')]).catch((cause) => {
      const message = `${name} does not run as a sentence encoder (${errorMessage(cause)}). Choose another model.`;
      throw new UqError('INVALID_FILE', message, { cause });
    });
    return {
      width,
      batchSize: 256,
      identity: JSON.stringify([hash, pooling, prompt, limit, lowerCase, version]),
      description,
      check: version === 1 ? undefined : vocabularyCheck(tokenizer, name, cased),
      async run(texts) {
        const rows = new Float32Array(texts.length * width);
        const tokens = texts.map(tokenize);
        const waiting = [...texts.keys()].sort((a, b) => tokens[b].length - tokens[a].length);
        while (waiting.length > 0) {
          const pass = waiting.splice(0, Math.ceil(PASS_LENGTH / tokens[waiting[0]].length));
          const encoded = await encode(pass.map((row) => tokens[row]));
          for (const [i, row] of pass.entries()) rows.set(encoded[i], row * width);
        }
        return rows;
      },
    };
  });
}
