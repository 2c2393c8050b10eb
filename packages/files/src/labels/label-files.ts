// The files that go beside a table: its labels, and its classes' names.
import { existsSync } from 'node:fs';
import { describeValue, UqError } from '@uq/tensor-utils';
import { arrayTexts } from '../columns/array-matrix.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import { type DelimitedText, openDelimited } from '../formats/delimited.ts';
import { MAX_ROWS_ABOVE } from '../formats/header.ts';
import type { JsonText } from '../formats/json.ts';
import { namesIn } from '../formats/json-frames.ts';
import { inFileOrder, type JsonValue, splitJson } from '../formats/json-values.ts';
import { openFile } from '../read/open-file.ts';
import { cellText, isFields } from '../table/cells.ts';
import { textsOf } from '../table/columns.ts';
import { cleanName, listNames, nameFinder } from '../table/names.ts';
import { allRows, mapStream, peekLines } from '../table/peek.ts';
import type { Grid, GridRow, InputTable, ReadRequest } from '../table/table.ts';
import { CLASS_LIST_NAMES, findByPatterns, ID_NAMES, labelRole, labelsAmong } from '../table/usual-names.ts';

type ListRequest = Pick<ReadRequest, 'encoding' | 'sheet' | 'note' | 'labelColumn'>;

/** A text for each row or class. */
export interface List extends Pick<InputTable, 'name' | 'unit'> {
  texts: string[];
  /** An entry's line, or its place in a file without lines. */
  at(row: number): number;
  ids?: string[];
  /** The column, field or array that it came from. */
  heading?: string;
  /** Whether it is one text a line, of which the first may be a heading. */
  mayBeHeaded?: boolean;
}

/** A list that may be the true classes. */
export interface LabelList extends List {
  column: InputTable['labelColumns'][number];
}

/** The places of the wanted columns, fields or arrays among some names, the best first. */
type Finder = (names: readonly string[]) => number[];

function byRow(name: string, texts: string[], heading?: string): List {
  return { name, unit: 'row', texts, at: (row) => row, heading };
}

/** The places that `find` knows, or else that of the only name beside ids, as a series of pandas or R has. */
function wantedAmong(names: readonly string[], find: Finder): number[] {
  const found = find(names);
  const others = [...names.keys()].filter(
    (k) => names.length === 1 || findByPatterns([names[k]], ID_NAMES) < 0,
  );
  return found.length > 0 ? found.slice(0, 8) : others.length === 1 ? others : [];
}

function mustFind(names: readonly string[], find: Finder, file: string): number[] {
  const places = wantedAmong(names, find);
  if (places.length > 0) return places;
  throw invalidFile(file, `has ${listNames(names)}, and it is not clear which to read. Give only that list.`);
}

/** A series goes by the order of the file, unless its keys are positions that were sorted as text. */
function seriesTexts(value: unknown, name: string): string[] {
  if (!isFields(value)) return namesIn(value, name);
  const keys = Object.keys(value).map(cleanName);
  const sorted = keys.every((key, k) => Number(key) < keys.length && (k === 0 || keys[k - 1] < key));
  return sorted ? namesIn(value, name) : Object.values(value).map(cellText);
}

async function jsonLists({ name, pieces }: JsonText, find: Finder, jsonTexts: typeof namesIn) {
  const values = await allRows({ name, batches: splitJson(pieces, name, false) });
  const parsed = (one: JsonValue) => (isFields(one.value) ? inFileOrder(one) : one.value);
  const whole = values.length === 1 ? parsed(values[0]) : values.map(({ value }) => value);
  const fields = Array.isArray(whole) ? whole[0] : whole;
  const keys = isFields(fields) ? Object.keys(fields) : [];
  if (keys.every((key) => /^\d+$/.test(cleanName(key)))) return [byRow(name, jsonTexts(whole, name))];
  const isSplit = keys.join() === 'name,index,data';
  return (isSplit ? [2] : mustFind(keys, find, name)).map((place) => {
    const field = (row: unknown) => (isFields(row) ? row[keys[place]] : row);
    return byRow(name, jsonTexts(Array.isArray(whole) ? whole.map(field) : field(whole), name), keys[place]);
  });
}

function columnLists({ name, unit, header = [] }: Grid, rows: readonly GridRow[], find: Finder): List[] {
  const places = mustFind(header, find, name);
  const id = findByPatterns(header, ID_NAMES.slice(0, -1));
  const ids = id < 0 || places.includes(id) ? undefined : textsOf(rows, { index: id });
  const shared = { name, unit, ids, at: (row: number) => rows[row].at };
  return places.map((index) => ({ ...shared, texts: textsOf(rows, { index }), heading: header[index] }));
}

async function textLists(text: DelimitedText, find: Finder): Promise<List[]> {
  const { name, unit } = text;
  const [head, lines] = await peekLines(text.lines, MAX_ROWS_ABOVE);
  const headerLine = head.find((line, i) => {
    const cells = line.text.slice(0, 2 ** 16).split(/[\t;,]/);
    const names = cells.map((cell) => cleanName(cell.replaceAll('"', '')));
    const isSeries = i === 0 && names.length === 2 && names[1] !== '';
    return names.length > 1 && (isSeries ? wantedAmong(names, find) : find(names)).length > 0;
  });
  if (!headerLine) {
    const entries = (await allRows({ name, batches: lines })).filter((line) => line.text.trim() !== '');
    const texts = entries.map((line) =>
      cleanName(line.text).replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"')),
    );
    return [{ name, unit, texts, at: (row) => entries[row].at, mayBeHeaded: true }];
  }
  const delimiter = text.delimiter ?? (/[\t;,]/.exec(headerLine.text) as string[])[0];
  const below = mapStream(lines, (batch) => batch.filter(({ at }) => at >= headerLine.at));
  const grid = await openDelimited({ ...text, delimiter, lines: below }, { header: false, note() {} });
  const [first, ...rows] = await allRows(grid);
  return columnLists({ ...grid, header: first.cells.map(cellText) }, rows, find);
}

async function readLists(
  path: string,
  request: ListRequest,
  find: Finder,
  jsonTexts = namesIn,
): Promise<List[]> {
  const file = await openFile(path, { ...request, headings: [request.labelColumn] });
  if (file.format === 'json') return jsonLists(file, find, jsonTexts);
  if (file.format === 'delimited') return textLists(file, find);
  if (file.format === 'npy') return [byRow(file.array.name, await arrayTexts(file.array))];
  if (file.format === 'parquet') return columnLists(file.grid, await allRows(file.grid), find);
  const { names, open } = file.arrays;
  const read = async (k: number) => byRow(file.name, await arrayTexts(await open(names[k])), names[k]);
  return Promise.all(mustFind(names, find, file.name).map(read));
}

const asPlaces = (place = -1): number[] => (place < 0 ? [] : [place]);

/** Each list in the file of `--labels` that may be the true classes, the likeliest first. */
export async function readLabelLists(path: string, request: ListRequest): Promise<LabelList[]> {
  const { labelColumn } = request;
  const find: Finder = (names) =>
    labelColumn === undefined ? labelsAmong(names) : asPlaces(nameFinder(names)(labelColumn));
  const lists = await readLists(path, request, find, seriesTexts);
  return lists.map((list) => {
    const name = list.heading ?? 'label';
    return { ...list, column: { name, role: lists.length > 1 ? labelRole(name) : 'given' } };
  });
}

/** The list with one label for each of `rows` rows. A class may be called "y" or 0, so only the count shows a heading. */
export function fittedTo(list: LabelList, rows: number, note: (text: string) => void): LabelList {
  const { name, texts, at } = list;
  if (texts.length === rows) return list;
  const [first = ''] = texts;
  // pandas heads a nameless series with 0. Any other heading is a word that is no row's label.
  const isLoneWord = /\p{L}/u.test(first) && texts.lastIndexOf(first) === 0;
  const isHeading = first === '0' || isLoneWord || labelsAmong([first]).length > 0;
  if (list.mayBeHeaded && texts.length === rows + 1 && isHeading) {
    note(`${name}: its first line, ${describeValue(first)}, was read as a heading.`);
    return { ...list, texts: texts.slice(1), at: (row) => at(row + 1) };
  }
  throw new UqError(
    'SHAPE_MISMATCH',
    `${name} has ${texts.length} labels for ${rows} rows. Give one for each row.`,
  );
}

/** The names of `--classes`: a file, or a list with commas. */
export async function readClassNames(given: string | undefined, request: ListRequest) {
  if (given === undefined) return undefined;
  const isPath = existsSync(given) || !given.includes(',');
  const find: Finder = (names) => asPlaces(findByPatterns(names, CLASS_LIST_NAMES));
  const names = isPath ? (await readLists(given, request, find))[0].texts : given.split(',').map(cleanName);
  checkWidth('--classes', names.length);
  if (names.includes(''))
    throw new UqError('INVALID_OPTION', '--classes has an empty name. Give each class a name.');
  return names;
}
