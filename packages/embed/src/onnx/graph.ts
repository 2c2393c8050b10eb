// What ONNX Runtime does not tell of a model. An ONNX file is a protocol buffer, and the numbers here are those of its
// fields in onnx.proto. Bytes that are no model give nothing, and are left for the runtime to refuse.
import { UqError } from '@uq/tensor-utils';

/** The values of one field of a message, where those are messages or strings. */
function field(message: Uint8Array, number: number): Uint8Array[] {
  const values: Uint8Array[] = [];
  let at = 0;
  function varint(): number {
    let value = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      value += (message[at] & 127) * scale;
      more = message[at++] > 127;
    }
    return value;
  }
  while (at < message.length) {
    const tag = varint();
    // By its type, a value is a varint, 8 bytes, a length with as many bytes, or 4 bytes.
    const type = tag & 7;
    const length = type === 1 ? 8 : type === 5 ? 4 : varint();
    if (tag === 8 * number + 2) values.push(message.subarray(at, at + length));
    if (type !== 0) at += length;
  }
  return values;
}

/** The values at the end of a path of fields. */
const fields = (message: Uint8Array, ...path: number[]): Uint8Array[] =>
  path.reduce((found, number) => found.flatMap((each) => field(each, number)), [message]);

const text = (message: Uint8Array, number: number) => new TextDecoder().decode(field(message, number)[0]);

/** A graph's initializers (5), and the tensors (5) and graphs (6) among the attributes (5) of its nodes (1). */
const tensorsOf = (graph: Uint8Array): Uint8Array[] => [
  ...fields(graph, 5),
  ...fields(graph, 1, 5, 5),
  ...fields(graph, 1, 5, 6).flatMap(tensorsOf),
];

/** The files in which a model keeps weights, from its own folder. */
export function externalFiles(model: Uint8Array): string[] {
  // A model's graph is 7. A tensor's external data (13) are pairs of a key and a value.
  const pairs = field(model, 7)
    .flatMap(tensorsOf)
    .flatMap((tensor) => field(tensor, 13));
  const names = new Set(pairs.filter((pair) => text(pair, 1) === 'location').map((pair) => text(pair, 2)));
  const outside = [...names].find((name) => /^[\\/]|(^|[\\/])\.\.([\\/]|$)/.test(name));
  if (outside === undefined) return [...names];
  throw new UqError(
    'INVALID_FILE',
    `The model keeps weights outside its folder, in ${outside}. Export it again.`,
  );
}

/** Operations that leave what numbers mean as it is. */
const NEUTRAL = /^(Identity|Cast|Reshape|Flatten|Squeeze|Unsqueeze|Slice|Gather|(Deq|Q)uantizeLinear)$/;

/** The last operation that decides what an output's numbers mean, such as `'Sigmoid'`. */
export function lastOperation(model: Uint8Array, output: string): string {
  let name = output;
  // Nodes are in the order in which they run. Each has inputs (1), outputs (2) and an operation (4).
  for (const node of fields(model, 7, 1).reverse()) {
    if (text(node, 2) !== name) continue;
    if (!NEUTRAL.test(text(node, 4))) return text(node, 4);
    name = text(node, 1);
  }
  return '';
}
