// JSON and JSON Lines, as a grid.
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import { isFields } from '../table/cells.ts';
import { cleanName } from '../table/names.ts';
import { inBatches, mapBatches, peek, peekLines, withSample } from '../table/peek.ts';
import { type Grid, type GridRequest, type GridRow, placeOf, SAMPLE } from '../table/table.ts';
import { frameOf } from './json-frames.ts';
import { type JsonValue, splitJson } from './json-values.ts';

/** A file of JSON or JSON Lines. `start` is how it begins, and `isDocument` that it is named `.json`. */
export interface JsonText {
  name: string;
  start: string;
  isDocument: boolean;
  pieces: AsyncGenerator<string>;
}

type Source = Pick<Grid, 'name' | 'unit' | 'classes'>;

/** Every row gets a cell for every key, so with this many a row must have a tenth of them. */
const MANY_KEYS = 100;

/** A row that is a bare list, or one number, has no field but its values. */
const asFields = (value: unknown): Record<string, unknown> =>
  isFields(value) ? value : { outputs: Array.isArray(value) ? value : [value] };

async function gridOfRows(values: AsyncGenerator<JsonValue[]>, source: Source): Promise<Grid> {
  const [first, all] = await peekLines(values, SAMPLE.rows);
  const keys = [...new Set(first.flatMap(({ value }) => Object.keys(asFields(value))))];
  checkWidth(source.name, keys.length);
  const toRow = ({ at, value }: JsonValue): GridRow => {
    const fields = asFields(value);
    if (keys.length > MANY_KEYS && 10 * Object.keys(fields).length < keys.length)
      throw invalidFile(
        placeOf(source, at),
        `lacks most of the ${keys.length} keys of other rows. Give every row the same.`,
      );
    return { at, cells: keys.map((key) => (Object.hasOwn(fields, key) ? fields[key] : undefined)) };
  };
  const rows = { sample: first.map(toRow), batches: mapBatches(all, toRow) };
  return { ...source, header: keys.map(cleanName), width: keys.length, ...rows };
}

/** Whether the text is one list whose items are the rows, where it could also be a list on each line. */
function isOneList({ start, isDocument }: JsonText): boolean {
  if (start[0] !== '[' || /\][^\S\n]*\n\s*\[/.test(start)) return false;
  const firstIsRow =
    /^\[[^\S\n]*([-\d"NI]|\{\s*"(label|score|token|logprob)"\s*:([^{}[\]]|\[[\d, ]*\])*\})/.test(start);
  return isDocument || !firstIsRow || /^[^\n]*\n\s*[{\]]/.test(start);
}

/** Opens JSON or JSON Lines. */
export async function openJson(text: JsonText, request: GridRequest): Promise<Grid> {
  const { name } = text;
  const inList = isOneList(text);
  const [head, values] = await peek(splitJson(text.pieces, name, inList), (seen) => seen.flat().length > 1);
  const [first, ...others] = head.flat();
  const frame = !inList && first && others.length === 0 && frameOf(first, name, request);
  if (frame) {
    const { rows, header, classes } = frame;
    const source = { name, unit: 'row', classes } as const;
    const items = inBatches(rows.length, (at) => ({ at, value: rows[at], text: '' }));
    if (!header) return gridOfRows(items, source);
    checkWidth(name, header.length);
    const cells = mapBatches(items, ({ at, value }) => ({ at, cells: value as unknown[] }));
    return { ...source, header, width: header.length, ...(await withSample(cells)) };
  }
  if (first && typeof first.value === 'string')
    throw invalidFile(
      `${name} line ${first.at}`,
      'is text, not a row. Give an object or a list for each row.',
    );
  return gridOfRows(values, { name, unit: 'line' });
}
