// An array of NumPy or safetensors, as rows of numbers.
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory, checkWidth } from '../errors/limits.ts';
import type { NpyReader } from '../numpy/npy.ts';
import type { Batch, InputTable, ReadRequest } from '../table/table.ts';

const BATCH_VALUES = 2 ** 18;
const MAX_BATCH_ROWS = { quick: 4096, lean: 512 };

/** The entry of each row as text. A matrix is read as one-hot labels. */
export async function arrayTexts(
  array: NpyReader,
  first = 0,
  count = array.shape[0] ?? 1,
): Promise<string[]> {
  const { name, shape, width } = array;
  checkFitsInMemory(name, count, width);
  if (width === 1) return array.texts(first, count);
  const { data } = await array.read(first, count);
  return Array.from({ length: count }, (_, i) => {
    const row = data.subarray(i * width, (i + 1) * width);
    const hot = row.indexOf(1);
    if (hot >= 0 && row.every((value, k) => value === Number(k === hot))) return String(hot);
    throw invalidFile(name, `has the shape [${shape.join(', ')}], and is not one-hot. Give one label a row.`);
  });
}

async function* readRows(values: NpyReader, labels: NpyReader[], ids?: NpyReader, lean = false) {
  const step = Math.min(MAX_BATCH_ROWS[lean ? 'lean' : 'quick'], Math.ceil(BATCH_VALUES / values.width));
  for (let first = 0; first < values.shape[0]; first += step) {
    const count = Math.min(step, values.shape[0] - first);
    const { data } = await values.read(first, count);
    const floats = data instanceof Float64Array || data instanceof Float32Array;
    yield {
      at: new Array(count).fill(first).map((start, row) => start + row),
      values: floats ? data : new (data.BYTES_PER_ELEMENT < 4 ? Float32Array : Float64Array)(data),
      labels: await Promise.all(labels.map((array) => arrayTexts(array, first, count))),
      ids: ids && (await arrayTexts(ids, first, count)),
    } satisfies Batch;
  }
}

/** An array as a table, with the arrays of its `labels` and `ids` if there are any. */
export function arrayMatrix(
  values: NpyReader,
  request: ReadRequest,
  labels: NpyReader[] = [],
  ids?: NpyReader,
) {
  const { name, width } = values;
  const [rowCount = 0, ...rowShape] = values.shape;
  const axes = rowShape.filter((size) => size > 1);
  const shape = `has the shape [${values.shape.join(', ')}]`;
  if (rowCount * width === 0) throw invalidFile(name, `${shape}, and so no rows. Export it again.`);
  if (axes.length > 1 && request.wanted !== 'features')
    throw invalidFile(name, `${shape}. Give [rows, classes].`);
  checkWidth(name, width);
  const odd = [...labels, ids].find((array) => array && array.shape[0] !== rowCount);
  if (odd)
    throw invalidFile(odd.name, `has ${odd.shape[0] ?? 1} entries for ${rowCount} rows. Give one for each.`);
  const batches = readRows(values, labels, ids, request.lean);
  return { name, unit: 'row', width, axes, rowCount, labelColumns: [], batches } satisfies InputTable;
}
