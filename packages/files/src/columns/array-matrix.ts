// Arrays of NumPy or safetensors, as rows of numbers.

import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import type { NpyReader } from '../numpy/npy.ts';
import { countValues } from '../numpy/npy-header.ts';
import type { NpzReader } from '../numpy/npz.ts';
import { cleanName, declaredKind, labelRole } from '../table/names.ts';
import { pickArrays } from '../table/pick-arrays.ts';
import type { Batch, InputTable, ReadRequest } from '../table/table.ts';

const BATCH_VALUES = 2 ** 16;
const MAX_BATCH_ROWS = 4096;

/** The arrays of one table. */
export interface Arrays {
  values: NpyReader;
  /** Each array that may be the truth, under its name. */
  labels?: Map<string, NpyReader>;
  ids?: NpyReader;
}

/** Each row's entry as text, in runs of `rows`. A matrix is read as one-hot labels. */
export async function* textChunks(array: NpyReader, rows: number): AsyncGenerator<string[]> {
  const width = countValues(array.shape.slice(1));
  if (width === 1) {
    const isText = /^[US]/.test(array.type);
    for await (const texts of array.stringChunks(rows)) yield isText ? texts.map(cleanName) : texts;
    return;
  }
  for await (const { data, shape } of array.chunks(rows)) {
    yield Array.from({ length: shape[0] }, (_, i) => {
      const row = data.subarray(i * width, (i + 1) * width);
      const hot = row.indexOf(1);
      if (hot >= 0 && row.every((value, k) => value === Number(k === hot))) return String(hot);
      throw invalidFile(
        array.name,
        `has the shape [${array.shape.join(', ')}], and is not one-hot. Give one label for each row.`,
      );
    });
  }
}

async function* readRows({ values, labels, ids }: Arrays, width: number): AsyncGenerator<Batch> {
  const count = Math.min(MAX_BATCH_ROWS, Math.ceil(BATCH_VALUES / width));
  const beside = [ids, ...(labels?.values() ?? [])].map((array) => array && textChunks(array, count));
  let at = 0;
  try {
    for await (const { data, shape } of values.chunks(count)) {
      const floats = data instanceof Float64Array || data instanceof Float32Array;
      const numbers = floats ? data : new (data.BYTES_PER_ELEMENT < 4 ? Float32Array : Float64Array)(data);
      const [id, ...texts] = await Promise.all(
        beside.map(async (texts) => (await texts?.next())?.value as string[] | undefined),
      );
      yield {
        at: new Array(shape[0]).fill(0).map(() => at++),
        values: numbers,
        labels: texts as string[][],
        ids: id,
      };
    }
  } finally {
    for (const texts of beside) await texts?.return(undefined);
  }
}

/** A table of NumPy arrays. */
export function arrayMatrix(name: string, arrays: Arrays, request: ReadRequest): InputTable {
  const { values, labels, ids } = arrays;
  const [rowCount = 0, ...axes] = values.shape;
  const width = countValues(axes);
  const rowShape = axes.filter((size) => size > 1).length > 1 ? axes : [width];
  const shape = `has the shape [${values.shape.join(', ')}]`;
  if (rowCount * width === 0) throw invalidFile(values.name, `${shape}, and so no rows. Export it again.`);
  if (rowShape.length > 1 && request.wanted !== 'features')
    throw invalidFile(values.name, `${shape}. Give [rows, classes].`);
  checkWidth(values.name, width);
  for (const array of [...(labels?.values() ?? []), ids]) {
    if (array && array.shape[0] !== rowCount) {
      throw invalidFile(
        array.name,
        `has ${array.shape[0] ?? 1} entries for ${rowCount} rows. Give one for each row.`,
      );
    }
  }
  const roleOf = (name: string) => (request.labelColumn === undefined ? labelRole(name) : 'given');
  return {
    name,
    unit: 'row',
    rowShape,
    rowCount,
    labelColumns: [...(labels?.keys() ?? [])].map((name) => ({ name, role: roleOf(name) })),
    batches: readRows(arrays, width),
  };
}

/** A table of arrays that are told apart by their names. */
export async function namedArraysMatrix(
  archive: NpzReader,
  name: string,
  request: ReadRequest,
): Promise<InputTable> {
  // An array that cannot be read is an error only if it is needed.
  const shapes = new Map<string, readonly number[] | undefined>();
  for (const array of archive.names)
    shapes.set(array, (await archive.open(array).catch(() => undefined))?.shape);
  const matrices = archive.names.filter((array) => (shapes.get(array)?.length ?? 0) > 1);
  const picked = pickArrays(name, archive.names, matrices, request);
  const open = (array: string | undefined) => (array === undefined ? undefined : archive.open(array));
  const values = await archive.open(picked.values);
  const fitting = picked.labels.filter((array) => shapes.get(array)?.[0] === values.shape[0]);
  const labels = new Map<string, NpyReader>();
  for (const array of fitting.length > 0 ? fitting : picked.labels.slice(0, 1))
    labels.set(array, await archive.open(array));
  const arrays = { values, labels, ids: await open(picked.ids) };
  const names = await open(picked.classes);
  if (names) checkWidth(names.name, countValues(names.shape));
  const classes = (await names?.readStrings())?.map(cleanName);
  return {
    ...arrayMatrix(name, arrays, request),
    classes,
    heading: picked.values,
    declared: declaredKind(picked.values),
  };
}
