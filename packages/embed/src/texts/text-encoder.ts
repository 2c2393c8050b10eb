import { UqError, unitVector } from '@uq/tensor-utils';
import { openOnnxModel } from '../onnx/runtime.ts';
import type { Embedder } from '../rows/embedder.ts';
import { modelFile } from './model-file.ts';

/** The text model that is used where none is named. */
export const DEFAULT_TEXT_MODEL = 'Xenova/all-MiniLM-L6-v2';

/** Texts are padded to the longest of a pass, so each pass takes similar lengths, and about this many tokens. */
const PASS_LENGTH = 512;
const EXTERNAL_DATA = 'model.onnx_data';
/** What exporters call the states of the last layer. */
const STATES = ['last_hidden_state', 'token_embeddings', 'logits'];

/** The usual inputs of a transformer, `[texts, length]`, padded on the right. */
function paddedInputs(
  texts: readonly number[][],
  length: number,
  padding: number,
): Record<string, BigInt64Array> {
  const filled = (value: number) => new BigInt64Array(texts.length * length).fill(BigInt(value));
  const inputs = { input_ids: filled(padding), attention_mask: filled(0), token_type_ids: filled(0) };
  for (const [row, ids] of texts.entries()) {
    inputs.input_ids.set(ids.map(BigInt), row * length);
    inputs.attention_mask.fill(1n, row * length, row * length + ids.length);
  }
  return inputs;
}

/** The direction of the mean of `[tokens, width]` states. */
function meanDirection(states: Float32Array, width: number): ArrayLike<number> {
  const sum = new Float64Array(width);
  for (let at = 0; at < states.length; at += width) for (let k = 0; k < width; k++) sum[k] += states[at + k];
  return unitVector(sum);
}

/**
 * Loads a sentence encoder that is laid out as the hub's ONNX exports are. A text is cut at the model's limit, and its
 * row is the mean of its tokens' states, scaled to length 1.
 */
export async function openTextEmbedder(name = DEFAULT_TEXT_MODEL): Promise<Embedder<string>> {
  const { Tokenizer } = await import('@huggingface/tokenizers');
  const json = async (file: string) => JSON.parse(new TextDecoder().decode(await modelFile(name, file)));
  const model = (await modelFile(name, 'onnx/model.onnx')) as Uint8Array;
  const weights = await modelFile(name, `onnx/${EXTERNAL_DATA}`, true);
  const config = await json('tokenizer_config.json');
  const tokenizer = new Tokenizer(await json('tokenizer.json'), config);
  const tokenize = (text: string): number[] => tokenizer.encode(text).ids.slice(0, config.model_max_length);
  const padding = tokenizer.token_to_id(config.pad_token?.content ?? config.pad_token) ?? 0;
  const externalData = weights ? [{ path: EXTERNAL_DATA, data: weights }] : [];
  const { session, Tensor } = await openOnnxModel(name, { model, externalData });
  const output = STATES.find((known) => session.outputNames.includes(known)) ?? session.outputNames[0];

  async function encode(texts: readonly number[][]) {
    const length = Math.max(...texts.map((ids) => ids.length));
    const feeds = Object.entries(paddedInputs(texts, length, padding))
      .filter(([input]) => session.inputNames.includes(input))
      .map(([input, values]) => [input, new Tensor('int64', values, [texts.length, length])]);
    const { data, dims } = (await session.run(Object.fromEntries(feeds), [output]))[output];
    if (dims.length !== 3 || !(data instanceof Float32Array))
      throw new UqError(
        'INVALID_FILE',
        `${name} gives no float32 state for each token. Give a sentence encoder.`,
      );
    const width = dims[2];
    return texts.map((ids, row) =>
      meanDirection(data.subarray(row * length * width, (row * length + ids.length) * width), width),
    );
  }

  // One row shows the width, and tells apart two models that have gone by one name.
  const [probe] = await encode([tokenize('probe')]);
  const width = probe.length;
  return {
    width,
    batchSize: 256,
    identity: JSON.stringify([name, Array.from(probe, (value) => value.toFixed(4))]),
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
    release: () => session.release(),
  };
}
