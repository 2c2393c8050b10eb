import { mkdirSync, writeFileSync } from 'node:fs';
import { createRandom } from '@uq/tensor-utils';
import { clincQueries } from '../shared/clinc.ts';
import { onnxModel } from '../shared/onnx.ts';

export const intents = ['bill_balance', 'bill_due', 'min_payment', 'pay_bill', 'balance', 'transactions'];

/** Real queries. Each intent has 100 in `train`, in one run, and every third goes to each part. */
function queries(part: number) {
  const rows = clincQueries(intents);
  const own = rows.filter((_, row) => row % 3 === part);
  return { texts: own.map(([text]) => text), labels: own.map(([, intent]) => intents.indexOf(intent)) };
}

export const training = queries(0);
export const calibration = queries(1);
export const fresh = queries(2);

// A text classifier in the layout of an exported model. Each word of a topic adds 1 to that topic's logit.
// The topics are not in alphabetical order, so that matching them by position would show.
const topics = {
  shipping: ['parcel', 'late', 'courier'],
  billing: ['invoice', 'refund', 'charged'],
  account: ['password', 'login', 'locked'],
};
const [names, words] = [Object.keys(topics), Object.values(topics)];
const vocabulary = ['[PAD]', '[UNK]', ...words.flat()];
const table = Float32Array.from(vocabulary.flatMap((word) => words.map((own) => Number(own.includes(word)))));

const files = {
  'config.json': { model_type: 'bert', id2label: { ...names } },
  'tokenizer_config.json': { pad_token: '[PAD]', unk_token: '[UNK]', model_max_length: 32 },
  'tokenizer.json': {
    added_tokens: [],
    normalizer: { type: 'Lowercase' },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    post_processor: null,
    decoder: null,
    model: {
      type: 'WordPiece',
      unk_token: '[UNK]',
      continuing_subword_prefix: '##',
      vocab: Object.fromEntries(vocabulary.map((word, id) => [word, id])),
    },
  },
};
mkdirSync('models/tickets/onnx', { recursive: true });
for (const [name, content] of Object.entries(files)) {
  writeFileSync(`models/tickets/${name}`, JSON.stringify(content));
}
writeFileSync(
  'models/tickets/onnx/model.onnx',
  onnxModel({
    inputs: [{ name: 'input_ids', type: 'int64', shape: ['texts', 'tokens'] }],
    output: { name: 'logits', type: 'float32', shape: ['texts', 3] },
    constants: {
      table: { data: table, shape: [vocabulary.length, 3] },
      axes: { data: BigInt64Array.of(1n), shape: [1] },
    },
    nodes: [
      { op: 'Gather', inputs: ['table', 'input_ids'], output: 'votes' },
      { op: 'ReduceSum', inputs: ['votes', 'axes'], output: 'logits', attributes: { keepdims: 0 } },
    ],
  }),
);

/** Texts of two to five words, most of which are of the label's topic. */
function labelledTexts(seed: number) {
  const random = createRandom(seed);
  const word = (topic: number) =>
    words[random.uniform() < 0.5 ? topic : random.integer(3)][random.integer(3)];
  const topicOf = Array.from({ length: 500 }, (_, row) => row % 3);
  const texts = topicOf.map((topic) => Array.from({ length: 2 + random.integer(4) }, () => word(topic)));
  return { texts: texts.map((text) => text.join(' ')), labels: topicOf.map((topic) => names[topic]) };
}

export const heldOut = labelledTexts(0);
export const test = labelledTexts(1);
