import { describeValue } from '@uq/tensor-utils';
import { gridTable } from '../columns/grid-table.ts';
import { areNumbered } from '../columns/value-columns.ts';
import { readExactly, withFile } from '../disk/byte-source.ts';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { openDelimited } from '../formats/delimited.ts';
import { openJson } from '../formats/json.ts';
import { arrayTable, npzTable } from '../formats/numpy-table.ts';
import { inputName, readText } from '../formats/text.ts';
import { openNpy } from '../numpy/npy.ts';
import { NPY_MAGIC } from '../numpy/npy-header.ts';
import { arePositions, listNames, nameFinder } from '../table/names.ts';
import { mapBatches, peek } from '../table/peek.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';

/** A file that is open, by what it holds. */
export type Opened =
  | { format: 'npy' | 'npz'; name: string }
  | { format: 'json' | 'delimited'; name: string; start: string; pieces: AsyncGenerator<string> };

const START_LENGTH = 2 ** 17;

/** Tells a file's format from its first bytes, and from its extension where those leave doubt. */
export async function openFile(
  path: string,
  request: Pick<ReadRequest, 'encoding' | 'note'>,
): Promise<Opened> {
  const name = inputName(path);
  const stats = path === '-' ? undefined : statPath(path);
  if (stats?.isFile()) {
    const length = Math.min(Number(stats.size), NPY_MAGIC.length);
    const magic = withFile(path, (descriptor) => readExactly(descriptor, 0, length, name)).toString('latin1');
    if (magic.startsWith('PK\x03\x04') && !/\.(xlsx|xlsm|ods|numbers)$/i.test(name))
      return { format: 'npz', name };
    if (magic === NPY_MAGIC || /\.npy$/i.test(name)) return { format: 'npy', name };
    if (/\.npz$/i.test(name)) return { format: 'npz', name };
  }
  const [head, pieces] = await peek(readText(path, request), (seen) => seen.join('').length >= START_LENGTH);
  const start = head.join('').trimStart();
  if (start === '') throw invalidFile(name, 'is empty. Export it again.');
  const isJson = /\.(json|jsonl|ndjson)$/i.test(name) || (/^[[{]/.test(start) && !/\.[ct]sv$/i.test(name));
  return { format: isJson ? 'json' : 'delimited', name, start, pieces };
}

/** The table with its values in the order of `classes`: by name, or by position where its columns have no names. */
function inClassOrder(table: InputTable, classes: readonly string[], { note }: ReadRequest): InputTable {
  const {
    name,
    classes: own,
    rowShape: [width],
  } = table;
  const places = own ? classes.map(nameFinder(own)) : [];
  const matched = places.filter((place) => place !== undefined);
  const named = { ...table, classes: [...classes], guessed: false };
  if (!own || (matched.length === 0 && (areNumbered(own) || arePositions(classes)))) {
    if (classes.length !== Math.max(width, 2)) {
      throw invalidFile(
        name,
        `has ${width} columns of numbers, but there are ${classes.length} classes. Give one for each, or name them with --columns.`,
      );
    }
    if (width > 1 && !arePositions(classes))
      note(`${name}: its columns have no class names, and were taken in the order ${listNames(classes)}.`);
    if (own && !areNumbered(own))
      note(`${name}: the classes have no names, so ${listNames(own)} were taken as 0, 1 and so on.`);
    return named;
  }
  if (new Set(matched).size < classes.length) {
    const absent = classes.find((_, k) => places[k] === undefined) ?? classes[0];
    throw invalidFile(
      name,
      `has no column for the class ${describeValue(absent)}. It has ${listNames(own)}.`,
    );
  }
  if (own.length > classes.length) {
    const extra = own.filter((_, k) => !matched.includes(k));
    throw invalidFile(
      name,
      `has values for ${listNames(extra)}, beyond the classes ${listNames(classes)}. Give the same model's outputs.`,
    );
  }
  if (matched.every((place, k) => place === k)) return named;
  const batches = mapBatches(table.batches, (row) => ({
    ...row,
    values: row.values.map((_, k) => row.values[matched[k]]),
  }));
  return { ...named, batches };
}

async function openAnyFormat(path: string, request: ReadRequest): Promise<InputTable> {
  const file = await openFile(path, request);
  switch (file.format) {
    case 'npy':
      return arrayTable(file.name, { values: await openNpy(path) }, request);
    case 'npz':
      return npzTable(path, file.name, request);
    case 'json':
      return gridTable(await openJson(file.pieces, file.start, file.name, request), request);
    default:
      return gridTable(
        await openDelimited(file.pieces, file.name, { ...request, headings: [request.labelColumn] }),
        request,
      );
  }
}

/** Opens a user's file of any format. With `request.classes`, its values come in their order. */
export async function openTable(path: string, request: ReadRequest): Promise<InputTable> {
  const table = await openAnyFormat(path, request);
  if (request.wanted === 'features') return table;
  const [width] = table.rowShape;
  if (table.classes && table.classes.length !== Math.max(width, 2)) {
    throw invalidFile(
      table.name,
      `names ${table.classes.length} classes, but its rows have ${width} values. Give one name for each.`,
    );
  }
  if (!request.classes) return table;
  return inClassOrder(width === 1 ? { ...table, classes: undefined } : table, request.classes, request);
}
