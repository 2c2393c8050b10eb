// A JSON object that holds all rows, in the forms that pandas and Python write.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellText, isFields } from '../table/cells.ts';
import { cleanName, headingTest, nameKey } from '../table/names.ts';
import type { GridRequest, ReadRequest } from '../table/table.ts';
import {
  CLASS_LIST_NAMES,
  findByPatterns,
  ID_NAMES,
  LABEL_NAMES,
  VALUE_NAMES,
} from '../table/usual-names.ts';
import { inFileOrder, type JsonValue } from './json-values.ts';

type Fields = Record<string, unknown>;
type Request = GridRequest & Partial<ReadRequest>;

/** The rows of an object: each as a line of JSON Lines would be, or as cells under `header`. */
interface Frame {
  rows: unknown[];
  header?: string[];
  classes?: string[];
}

const isLabel = (key: string): boolean => findByPatterns([key], LABEL_NAMES) >= 0;
const areDigits = (keys: readonly string[]): boolean => keys.every((key) => /^\d+$/.test(cleanName(key)));

/** The names in a JSON list, or in an object from each position to its name. */
export function namesIn(value: unknown, where: string): string[] {
  if (Array.isArray(value)) return value.map(cellText);
  const entries = isFields(value) ? Object.entries(value) : [];
  entries.sort(([a], [b]) => Number(cleanName(a)) - Number(cleanName(b)));
  if (entries.length > 0 && entries.every(([key], place) => cleanName(key) === String(place)))
    return entries.map(([, name]) => cellText(name));
  throw invalidFile(where, `has ${describeValue(value)} for its classes. Give a list of names.`);
}

/** pandas' index becomes a first column, which is the id unless another is. */
const indexName = (columns: readonly string[]): string => (columns.includes('index') ? '' : 'index');

/** `orient="split"` and `"tight"`. A name of several levels is a list. */
function splitFrame({ columns, index, data }: Fields, name: string): Frame | undefined {
  if (!Array.isArray(columns) || !Array.isArray(data)) return undefined;
  const header = columns.map((levels) => [levels].flat().map(cellText).filter(Boolean).join('_'));
  const uneven = data.findIndex((cells) => !Array.isArray(cells) || cells.length !== header.length);
  if (uneven >= 0)
    throw invalidFile(name, `does not have a value for each of ${header.length} columns in row ${uneven}.`);
  if (!Array.isArray(index)) return { header, rows: data };
  return { header: [indexName(header), ...header], rows: data.map((cells, row) => [index[row], ...cells]) };
}

/** `orient="columns"`, which is pandas' default, or `"index"`: the same table with its axes swapped. */
function nestedFrame(fields: Record<string, Fields>, name: string, request: Request): Frame {
  const outer = Object.keys(fields);
  const inner = Object.keys(fields[outer[0]]);
  const known = headingTest([request.headings, request.classes].flat());
  const signs = [
    (keys: string[]) => keys.some((key) => isLabel(key) || known(key)),
    (keys: string[]) => !areDigits(keys),
  ];
  const sign = signs.find((areColumns) => areColumns(outer) !== areColumns(inner));
  const byColumn = sign ? sign(outer) : outer.length <= inner.length;
  const [columns, ids] = byColumn ? [outer, inner] : [inner, outer];
  if (!sign) request.note(`${name}: it was read as ${ids.length} rows of ${columns.length} columns.`);
  const uneven = outer.find((key) => Object.keys(fields[key]).length !== inner.length);
  if (uneven !== undefined) {
    const [one, other] = [uneven, outer[0]].map((key) => describeValue(cleanName(key)));
    throw invalidFile(
      name,
      `has other keys under ${one} than under ${other}. From pandas, save it with orient="records".`,
    );
  }
  const header = columns.map(cleanName);
  const cellsOf = (id: string) => columns.map((key) => (byColumn ? fields[key][id] : fields[id][key]));
  return { header: [indexName(header), ...header], rows: ids.map((id) => [cleanName(id), ...cellsOf(id)]) };
}

/** `{ logits, labels, classes }`, a list for each column, or a list of rows under some key. */
function listsFrame(fields: Fields, name: string, request: Request): Frame {
  const list = (key: string) => fields[key] as unknown[];
  const all = Object.keys(fields).filter((key) => Array.isArray(fields[key]));
  const classKey = all[findByPatterns(all, CLASS_LIST_NAMES)];
  const lists = all.filter((key) => key !== classKey);
  // The list that holds the values says how many rows there are. Lists of other lengths are no columns.
  const nested = lists.filter((key) => Array.isArray(list(key)[0]) || isFields(list(key)[0]));
  const chosen = lists.find(headingTest([request.columns]));
  const named = request.wanted && nested[findByPatterns(nested, VALUE_NAMES[request.wanted])];
  const longestFirst = (request.wanted && nested.length > 0 ? nested : lists).toSorted(
    (a, b) => list(b).length - list(a).length,
  );
  const rows = list(chosen ?? named ?? longestFirst[0]) ?? [];
  const keys = lists.filter((key) => list(key).length === rows.length);
  for (const patterns of [LABEL_NAMES, ID_NAMES]) {
    const needed = lists[findByPatterns(lists, patterns)];
    if (needed === undefined || keys.includes(needed)) continue;
    const count = `${list(needed).length} ${describeValue(needed)}`;
    throw invalidFile(name, `has ${count} for ${rows.length} rows. Give one for each row.`);
  }
  const names = classKey === undefined ? fields.id2label : fields[classKey];
  const classes = names === undefined ? undefined : namesIn(names, name);
  if (keys.length === 1 && isFields(rows[0])) return { rows, classes };
  return {
    classes,
    header: keys.map(cleanName),
    rows: rows.map((_, row) => keys.map((key) => list(key)[row])),
  };
}

/** Whether an object with lists holds many rows, where it could also be the only row of a file of JSON Lines. */
function holdsRows(fields: Fields): boolean {
  const lists = Object.keys(fields).filter((key) => Array.isArray(fields[key]));
  const isRow = (item: unknown) =>
    Array.isArray(item) || (isFields(item) && !('score' in item || 'token' in item || 'logprobs' in item));
  if (lists.some((key) => isRow((fields[key] as unknown[])[0]))) return true;
  // One answer of a zero-shot pipeline.
  if (typeof fields.sequence === 'string' || lists.length === 0) return false;
  const holdsValues = (key: string) => VALUE_NAMES.features.some((pattern) => pattern.test(nameKey(key)));
  return (
    lists.some(isLabel) ||
    (lists.length === Object.keys(fields).length && lists.length > 1 && !lists.some(holdsValues))
  );
}

/** The rows of the only value in a file, unless that is one row itself. */
export function frameOf(json: JsonValue, name: string, request: Request): Frame | undefined {
  const { value: fields } = json;
  if (!isFields(fields)) return undefined;
  if (Object.keys(fields).length > 0 && Object.values(fields).every(isFields))
    return nestedFrame(inFileOrder(json) as Record<string, Fields>, name, request);
  return splitFrame(fields, name) ?? (holdsRows(fields) ? listsFrame(fields, name, request) : undefined);
}
