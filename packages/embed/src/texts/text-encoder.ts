import { UqError, unitVector } from '@uq/tensor-utils';
import { openOnnxModel } from '../onnx/runtime.ts';
import type { ModelFiles } from './model-files.ts';

/** A tokenizer and its transformer. */
export interface TextEncoder {
  /** A text's token ids, cut at the model's limit. */
  tokenize(text: string): number[];
  /** For each list of token ids, the mean of its tokens' states, scaled to length 1. */
  encode(texts: readonly number[][]): Promise<ArrayLike<number>[]>;
  release(): Promise<void>;
}

const EXTERNAL_DATA = 'model.onnx_data';
/** What exporters call the states of the last layer. */
const STATES = ['last_hidden_state', 'token_embeddings', 'logits'];

const parse = (bytes: Uint8Array) => JSON.parse(new TextDecoder().decode(bytes));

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

/** Loads a model that is laid out as the hub's ONNX exports are. */
export async function loadTextEncoder(name: string, files: ModelFiles): Promise<TextEncoder> {
  const { Tokenizer } = await import('@huggingface/tokenizers');
  const model = await files.required('onnx/model.onnx');
  const weights = await files.optional(`onnx/${EXTERNAL_DATA}`);
  const config = parse(await files.required('tokenizer_config.json'));
  const tokenizer = new Tokenizer(parse(await files.required('tokenizer.json')), config);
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

  return {
    tokenize: (text) => tokenizer.encode(text).ids.slice(0, config.model_max_length),
    encode,
    release: () => session.release(),
  };
}
