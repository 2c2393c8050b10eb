// JSON and JSON Lines, as a grid.

import { describeValue } from '@uq/tensor-utils';
import { pickArrays } from '../columns/pick-arrays.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { cellText, isFields } from '../table/cells.ts';
import { cleanName, listNames } from '../table/names.ts';
import { mapBatches, peek } from '../table/peek.ts';
import {
  type Grid,
  type GridRequest,
  type GridRow,
  placeOf,
  type ReadRequest,
  SAMPLE,
} from '../table/table.ts';
import { type JsonValue, splitJson } from './json-values.ts';

type Fields = Record<string, unknown>;
type Source = Pick<Grid, 'name' | 'unit' | 'classes'>;

const BATCH_ROWS = 256;

/** The names in a JSON list, or in an object from each position to its name. */
export function namesIn(value: unknown, where: string): string[] {
  if (Array.isArray(value)) return value.map(cellText);
  if (isFields(value) && Object.keys(value).every((key, place) => key === String(place))) {
    return Object.values(value).map(cellText);
  }
  throw invalidFile(where, `has ${describeValue(value)} for its classes. Give a list of names.`);
}

/** A row that is a bare list, or one number, has no field but its values. */
const asFields = (value: unknown): Fields =>
  isFields(value) ? value : { outputs: Array.isArray(value) ? value : [value] };

async function gridOfRows(values: AsyncGenerator<JsonValue[]>, source: Source): Promise<Grid> {
  const [head, all] = await peek(
    values,
    (seen) => seen.flat().length >= SAMPLE.rows || seen.length >= SAMPLE.leastRows,
  );
  const first = head.flat().slice(0, SAMPLE.rows);
  const keys = [...new Set(first.flatMap(({ value }) => Object.keys(asFields(value))))];
  const toRow = ({ at, value }: JsonValue): GridRow => {
    const fields = asFields(value);
    return { at, cells: keys.map((key) => (Object.hasOwn(fields, key) ? fields[key] : undefined)) };
  };
  return {
    ...source,
    header: keys.map(cleanName),
    width: keys.length,
    sample: first.map(toRow),
    batches: mapBatches(all, toRow),
  };
}

async function* inBatches(count: number, valueAt: (row: number) => unknown): AsyncGenerator<JsonValue[]> {
  for (let first = 0; first < count; first += BATCH_ROWS) {
    yield Array.from({ length: Math.min(BATCH_ROWS, count - first) }, (_, i) => ({
      at: first + i,
      value: valueAt(first + i),
    }));
  }
}

/** An object that holds all rows: `{ logits, labels, classes }`, or a list of rows under some key. */
function gridOfObject(fields: Fields, name: string, request: GridRequest | ReadRequest): Promise<Grid> {
  const lists = Object.keys(fields).filter((key) => Array.isArray(fields[key]));
  if (lists.length === 0) {
    throw invalidFile(
      name,
      `has no list among ${listNames(Object.keys(fields))}. From pandas, save it with orient="records".`,
    );
  }
  const list = (key: string) => fields[key] as unknown[];
  if (!('wanted' in request)) {
    const count = lists.reduce((most, key) => Math.max(most, list(key).length), 0);
    const keys = lists.filter((key) => list(key).length === count);
    const rowAt = (i: number) =>
      keys.length === 1 && isFields(list(keys[0])[i])
        ? list(keys[0])[i]
        : Object.fromEntries(keys.map((key) => [key, list(key)[i]]));
    return gridOfRows(inBatches(count, rowAt), { name, unit: 'row' });
  }
  const nested = lists.filter((key) => typeof list(key)[0] === 'object');
  const picked = pickArrays(name, lists, nested, request);
  const rows = list(picked.values);
  const beside = [picked.labels, picked.ids].filter((key) => key !== undefined);
  const uneven = beside.find((key) => list(key).length !== rows.length);
  if (uneven !== undefined) {
    throw invalidFile(
      name,
      `has ${list(uneven).length} ${describeValue(uneven)} for ${rows.length} rows. Give one for each row.`,
    );
  }
  const names = picked.classes === undefined ? fields.id2label : fields[picked.classes];
  const source: Source = {
    name,
    unit: 'row',
    classes: names === undefined ? undefined : namesIn(names, name),
  };
  const rowAt = (i: number): unknown => {
    if (beside.length === 0 && isFields(rows[i])) return rows[i];
    const values = typeof rows[i] === 'object' ? rows[i] : [rows[i]];
    return Object.fromEntries([[picked.values, values], ...beside.map((key) => [key, list(key)[i]])]);
  };
  return gridOfRows(inBatches(rows.length, rowAt), source);
}

/** Whether an object holds many rows, where it could also be the only row of a file of JSON Lines. */
function holdsRows(fields: Fields): boolean {
  const isRow = (item: unknown) => Array.isArray(item) || (isFields(item) && !('score' in item));
  return (
    Array.isArray(fields.labels) ||
    Object.values(fields).some((value) => Array.isArray(value) && isRow(value[0]))
  );
}

/** Opens JSON or JSON Lines. `start` is how the text begins. */
export async function openJson(
  pieces: AsyncGenerator<string>,
  start: string,
  name: string,
  request: GridRequest | ReadRequest,
): Promise<Grid> {
  const isDocument = /\.json$/i.test(name);
  const firstIsRow =
    /^\[\s*([-\d"NI]|\{\s*"(label|score)"\s*:[^{}[\]]*\})/.test(start) &&
    !/^\[[^\n]*,?\s*\n\s*[{\]]/.test(start) &&
    !/^\[\s*\n/.test(start);
  const severalLists = /\]\s*\n\s*\[/.test(start);
  const inList = start[0] === '[' && !severalLists && (isDocument || !firstIsRow);
  const [head, values] = await peek(splitJson(pieces, name, inList), (seen) => seen.flat().length > 1);
  const [first, second] = head.flat();
  if (!inList && !second && isFields(first?.value)) {
    const byColumn = Object.values(first.value).every(isFields);
    if (holdsRows(first.value) || byColumn) return gridOfObject(first.value, name, request);
  }
  if (first && typeof first.value === 'string') {
    throw invalidFile(
      placeOf({ name, unit: 'line' }, first.at),
      'is text, not a row. Give an object or a list for each row.',
    );
  }
  return gridOfRows(values, { name, unit: 'line' });
}
