// Just enough of onnx.proto to write a graph. The numbers are that file's fields.

const elementTypes = { float32: 1, int64: 7 };

/** An input or output. A size that is a name is left open. */
type Port = { name: string; type: keyof typeof elementTypes; shape: (number | string)[] };

interface Graph {
  inputs: Port[];
  output: Port;
  constants: Record<string, { data: Float32Array | BigInt64Array; shape: number[] }>;
  nodes: { op: string; inputs: string[]; output: string; attributes?: Record<string, number> }[];
}

const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];

function field(number: number, value: number | string | number[]): number[] {
  if (typeof value === 'number') return [...varint(number << 3), ...varint(value)];
  const bytes = typeof value === 'string' ? [...Buffer.from(value)] : value;
  return [...varint((number << 3) | 2), ...varint(bytes.length), ...bytes];
}

function port({ name, type, shape }: Port): number[] {
  const sizes = shape.flatMap((size) => field(1, field(typeof size === 'number' ? 1 : 2, size)));
  return [...field(1, name), ...field(2, field(1, [...field(1, elementTypes[type]), ...field(2, sizes)]))];
}

function constant([name, { data, shape }]: [string, Graph['constants'][string]]): number[] {
  const type = elementTypes[data instanceof Float32Array ? 'float32' : 'int64'];
  const sizes = shape.flatMap((size) => field(1, size));
  return [...sizes, ...field(2, type), ...field(8, name), ...field(9, [...new Uint8Array(data.buffer)])];
}

function node({ op, inputs, output, attributes = {} }: Graph['nodes'][number]): number[] {
  const integers = Object.entries(attributes).flatMap(([name, value]) =>
    field(5, [...field(1, name), ...field(3, value), ...field(20, 2)]),
  );
  return [...inputs.flatMap((name) => field(1, name)), ...field(2, output), ...field(4, op), ...integers];
}

/** The bytes of an ONNX model of operator set 13. */
export function onnxModel({ inputs, output, constants, nodes }: Graph): Uint8Array {
  const graph = [
    ...nodes.flatMap((item) => field(1, node(item))),
    ...field(2, 'graph'),
    ...Object.entries(constants).flatMap((item) => field(5, constant(item))),
    ...inputs.flatMap((item) => field(11, port(item))),
    ...field(12, port(output)),
  ];
  return Uint8Array.from([...field(1, 8), ...field(7, graph), ...field(8, field(2, 13))]);
}
