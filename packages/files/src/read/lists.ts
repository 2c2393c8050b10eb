// The files that go beside a table: its labels, and its classes' names.
import { existsSync } from 'node:fs';
import { describeValue, UqError } from '@uq/tensor-utils';
import { MAX_ROWS_ABOVE, type TextRow } from '../columns/header.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import { openRecords } from '../formats/delimited.ts';
import { namesIn } from '../formats/json.ts';
import { splitJson } from '../formats/json-values.ts';
import { textChunks } from '../formats/numpy-table.ts';
import { splitLines } from '../formats/text.ts';
import { type NpyReader, openNpy } from '../numpy/npy.ts';
import { countValues } from '../numpy/npy-header.ts';
import { openNpz } from '../numpy/npz.ts';
import { cellText, isFields } from '../table/cells.ts';
import {
  CLASS_LIST_NAMES,
  cleanName,
  findByPatterns,
  ID_NAMES,
  LABEL_NAMES,
  listNames,
  nameFinder,
} from '../table/names.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { openFile } from './open-table.ts';

type ListRequest = Pick<ReadRequest, 'encoding' | 'note' | 'labelColumn'>;

/** One entry of a list, with its line or row. */
interface Entry {
  at: number;
  text: string;
  id?: string;
}

/** A file with one entry for each row or class. */
export interface List extends Pick<InputTable, 'name' | 'unit'> {
  entries: Entry[];
}

/** Finds the wanted column, field or array among some names, or gives −1. */
type Finder = (names: readonly string[]) => number;

async function gather<T>(batches: AsyncIterable<T[]>, name: string): Promise<T[]> {
  const all: T[] = [];
  for await (const batch of batches) {
    for (const item of batch) all.push(item);
    checkFitsInMemory(name, all.length, 1);
  }
  return all;
}

const byRow = (name: string, texts: readonly string[]): List => ({
  name,
  unit: 'row',
  entries: texts.map((text, at) => ({ at, text })),
});

async function arrayList(array: NpyReader): Promise<List> {
  checkFitsInMemory(array.name, array.shape[0] ?? 1, countValues(array.shape.slice(1)));
  return byRow(array.name, await gather(textChunks(array, 2 ** 12), array.name));
}

function mustFind(find: Finder, names: readonly string[], file: string): string {
  const name = names.length === 1 ? names[0] : names[find(names)];
  if (name !== undefined) return name;
  throw invalidFile(
    file,
    `has ${listNames(names)}, and it is not clear which to read. Give a file with only that list.`,
  );
}

async function jsonList(pieces: AsyncGenerator<string>, name: string, find: Finder): Promise<List> {
  const values = (await gather(splitJson(pieces, name, false), name)).map(({ value }) => value);
  const field = (value: unknown) =>
    isFields(value) && !('0' in value) ? value[mustFind(find, Object.keys(value), name)] : value;
  const list = values.length === 1 ? field(values[0]) : values;
  return byRow(name, namesIn(Array.isArray(list) ? list.map(field) : list, name));
}

/** A table with a column that `find` knows, or one that pandas wrote for a nameless series. */
function columnList(rows: readonly TextRow[], name: string, find: Finder): List {
  const header = rows[0].cells.map(cleanName);
  const column = find(header) >= 0 ? find(header) : 1;
  const idColumn = findByPatterns(header, ID_NAMES.slice(0, -1));
  const entries = rows.slice(1).map(({ at, cells }) => {
    if (cells.slice(header.length).some((cell) => cell.trim() !== '')) {
      throw invalidFile(
        `${name} line ${at}`,
        'has more cells than the header. Put quotes around text that holds the separator.',
      );
    }
    return { at, text: cellText(cells[column]), id: idColumn < 0 ? undefined : cellText(cells[idColumn]) };
  });
  return { name, unit: 'line', entries };
}

async function textList(
  pieces: AsyncGenerator<string>,
  start: string,
  name: string,
  find: Finder,
): Promise<List> {
  const firstLines = start.split('\n', MAX_ROWS_ABOVE);
  const isHeader = (cells: readonly string[]) =>
    cells.length > 1 && (find(cells) >= 0 || cells.join() === ',0');
  const headerLine = firstLines.find((line) =>
    isHeader(line.split(/[\t;,]/).map((cell) => cleanName(cell.replaceAll('"', '')))),
  );
  if (headerLine !== undefined) {
    const [delimiter] = /[\t;,]/.exec(headerLine) as string[];
    const rows = await gather(await openRecords(pieces, name, [delimiter]), name);
    const first = rows.findIndex(({ cells }) => isHeader(cells.map(cleanName)));
    return columnList(rows.slice(Math.max(first, 0)), name, find);
  }
  const entries = (await gather(splitLines(pieces, name), name))
    .map(({ at, text }) => ({
      at,
      text: cleanName(text).replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"')),
    }))
    .filter(({ text }) => text !== '');
  return { name, unit: 'line', entries };
}

async function readList(path: string, request: ListRequest, find: Finder): Promise<List> {
  const file = await openFile(path, request);
  if ('pieces' in file) {
    return file.format === 'json'
      ? jsonList(file.pieces, file.name, find)
      : textList(file.pieces, file.start, file.name, find);
  }
  if (file.format === 'npy') return arrayList(await openNpy(path));
  const archive = openNpz(path);
  return arrayList(await archive.open(mustFind(find, archive.names, file.name)));
}

/** The file of `--labels`, which must have one label for each of `rows` rows. */
export async function readLabelList(path: string, rows: number, request: ListRequest): Promise<List> {
  const { labelColumn } = request;
  const find: Finder = (names) =>
    labelColumn === undefined ? findByPatterns(names, LABEL_NAMES) : (nameFinder(names)(labelColumn) ?? -1);
  const list = await readList(path, request, find);
  const { entries } = list;
  // A class may be called "y", so only the count shows whether a first line like that is a heading.
  const headed = entries.length === rows + 1 && find([entries[0].text]) === 0;
  if (entries.length === rows || headed) return { ...list, entries: entries.slice(headed ? 1 : 0) };
  throw new UqError(
    'SHAPE_MISMATCH',
    `${list.name} has ${entries.length} labels for ${rows} rows. Give one for each row, and no heading other than "label".`,
  );
}

/** The names of `--classes`: a file, or a list with commas. */
export async function readClassNames(given: string, request: ListRequest): Promise<string[]> {
  const isPath = existsSync(given) || !given.includes(',');
  const list = isPath && (await readList(given, request, (names) => findByPatterns(names, CLASS_LIST_NAMES)));
  const names = list ? list.entries.map(({ text }) => text) : given.split(',').map(cleanName);
  const seen = new Set(['']);
  for (const name of names) {
    if (seen.has(name)) {
      throw new UqError(
        'INVALID_OPTION',
        `--classes has ${name ? `${describeValue(name)} twice` : 'an empty name'}. Give each class a name of its own.`,
      );
    }
    seen.add(name);
  }
  return names;
}
