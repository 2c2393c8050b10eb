import { UqError } from '../core/checks/errors.ts';
import { checkChoice, checkNumber } from '../core/checks/options.ts';
import { checkFiniteRow } from '../core/checks/row-checks.ts';
import { decodeBase64 } from '../core/storage/decode-base64.ts';
import { checkFormat, readOrRefuse, type Stored } from '../core/storage/stored-format.ts';
import { Fitted, type Table } from './base/method.ts';

const ARRAYS = { float32: Float32Array, float64: Float64Array };
/** Bytes to a call of `btoa`. A multiple of 3, so that the pieces join without padding. */
const CHUNK = 3 * 4096;

/** A matrix in JSON: its little-endian values, row by row, in base64. */
function storeTable(table: Table) {
  const type = table[0] instanceof Float32Array ? 'float32' : 'float64';
  const columns = table[0].length;
  const values = new ARRAYS[type](table.length * columns);
  for (const [i, row] of table.entries()) values.set(row, i * columns);
  const bytes = new Uint8Array(values.buffer);
  let base64 = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    base64 += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK)));
  }
  return { type, shape: [table.length, columns], base64 };
}

function restoreTable({ type, shape, base64 }: ReturnType<typeof storeTable>, name: string): Table {
  const Values = ARRAYS[checkChoice(`${name}.type`, type, ['float32', 'float64'])];
  const [rows, columns] = shape.map((side) => checkNumber(`${name}.shape`, side, { integer: true, min: 1 }));
  const bytes = decodeBase64(base64);
  if (bytes.length !== rows * columns * Values.BYTES_PER_ELEMENT) {
    throw new UqError('INVALID_FILE', `${name} has ${bytes.length} bytes for ${rows} × ${columns} values.`);
  }
  const values = new Values(bytes.buffer);
  const table = Array.from({ length: rows }, (_, i) => values.subarray(i * columns, (i + 1) * columns));
  for (const [i, row] of table.entries()) checkFiniteRow(row, i, name);
  return table;
}

/** What a method has learnt, as JSON that holds it exactly. */
export function storeFitted({ numbers, tables }: Fitted) {
  const stored = Object.entries(tables).map(([name, table]) => [name, storeTable(table)]);
  return { numbers: { ...numbers }, tables: Object.fromEntries(stored) };
}

/** The inverse of {@link storeFitted}. */
export function restoreFitted({ numbers, tables }: Stored): Fitted {
  const restored = Object.entries(tables as object).map(([name, table]) => [name, restoreTable(table, name)]);
  return new Fitted({ ...(numbers as object) }, Object.fromEntries(restored));
}

/** Opens JSON, as text or parsed, of one format. Whatever is wrong with it is an `INVALID_FILE`. */
export function openStored<Result>(
  input: unknown,
  { format, version }: Stored,
  read: (stored: Stored) => Result,
): Result {
  const expected = {
    name: format,
    version,
    remedy: 'Give what JSON.stringify made of one, or fit it again.',
  };
  const stored: Stored = readOrRefuse(expected, () =>
    typeof input === 'string' ? JSON.parse(input.replace(/^\uFEFF/, '')) : input,
  );
  checkFormat(expected, stored?.format, stored?.version);
  return readOrRefuse(expected, () => read(stored));
}
