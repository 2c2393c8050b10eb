// Tells a file's format from its first bytes, and from its extension where those leave doubt.
import { basename } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { readExactly } from '../disk/byte-source.ts';
import { statPath } from '../disk/stat-path.ts';
import { splitLines } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { checkText, MAGIC_LENGTH, PYTORCH, SEEKING_FORMATS } from '../formats/check-text.ts';
import type { DelimitedText } from '../formats/delimited.ts';
import type { JsonText } from '../formats/json.ts';
import { openParquet } from '../formats/parquet.ts';
import { openSafetensors } from '../formats/safetensors.ts';
import { fileBytes, unpackText } from '../formats/text-bytes.ts';
import { WEKA_HEADER, wekaLines } from '../formats/weka.ts';
import { workbookLines } from '../formats/workbook.ts';
import { type NpyReader, openNpy } from '../numpy/npy.ts';
import { type NpzReader, openNpz } from '../numpy/npz.ts';
import { listNames } from '../table/names.ts';
import { peek } from '../table/peek.ts';
import type { Grid, GridRequest } from '../table/table.ts';
import { listZip } from '../zip/list-zip.ts';
import { listTree } from './file-tree.ts';
import { openParquetParts, parquetParts } from './parquet-parts.ts';

/** A file that is open, by what it holds. */
export type Opened =
  | { format: 'npy'; array: NpyReader }
  | { format: 'parquet'; grid: Grid }
  | { format: 'arrays'; name: string; arrays: NpzReader }
  | ({ format: 'json' } & JsonText)
  | ({ format: 'delimited' } & DelimitedText);

const START_LENGTH = 2 ** 17;

/** `member` is the text's name within a zip archive. */
export async function openText(
  stream: AsyncGenerator<Buffer>,
  name: string,
  request: GridRequest,
  member?: string,
): Promise<Opened> {
  const text = await unpackText(stream, name, member !== undefined, request.encoding);
  let length = 0;
  const [head, pieces] = await peek(text, (seen) => {
    length += seen[seen.length - 1].length;
    return length >= START_LENGTH;
  });
  const start = head.join('').trimStart();
  if (start === '' && length < START_LENGTH) throw invalidFile(name, 'is empty. Export it again.');
  const extension = /\.(\w+)$/.exec((member ?? name).toLowerCase().replace(/\.gz(ip)?$/, ''))?.[1] ?? '';
  if (/^(json|jsonl|ndjson)$/.test(extension) || (/^[[{]/.test(start) && !/^[ct]sv$/.test(extension)))
    return { format: 'json', name, start, isDocument: extension === 'json', pieces };
  if (/^@relation\s/im.test(start) && /^@attribute\s/im.test(start))
    throw invalidFile(name, "is an ARFF file. Save it as CSV, in Weka's Explorer or with its CSVSaver.");
  const lines = splitLines(pieces, name);
  const source = { format: 'delimited', name, unit: 'line' } as const;
  return WEKA_HEADER.test(start)
    ? { ...source, delimiter: '\t', lines: wekaLines(lines, name) }
    : { ...source, lines };
}

function withArrays(name: string, arrays: NpzReader): Opened {
  if (arrays.names.length > LIMITS.arrays)
    throw overLimit(name, LIMITS.arrays, 'arrays', 'Stack the rows into one.');
  return { format: 'arrays', name, arrays };
}

async function openZip(path: string, name: string, request: GridRequest): Promise<Opened> {
  const entries = listZip(path).filter((entry) => !/^__MACOSX\/|(^|\/)\.DS_Store$/.test(entry.name));
  const has = (pattern: RegExp) => entries.some((entry) => pattern.test(entry.name));
  if (has(/^xl\/workbook\.xml$/)) {
    const lines = await workbookLines(entries, name, request);
    return { format: 'delimited', name, unit: 'row', delimiter: '\t', lines };
  }
  if (has(/\.npy$/) || entries.length === 0) return withArrays(name, openNpz(path));
  if (has(/(^|\/)data\.pkl$/)) throw invalidFile(name, PYTORCH);
  if (has(/^(content\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/))
    throw invalidFile(name, 'is an OpenDocument, .xlsb or Numbers spreadsheet. Save it as .xlsx or CSV.');
  const [{ name: member }, another] = entries;
  if (!another) return openText(entries[0].stream(), name, request, member);
  const members = listNames(entries.map((entry) => entry.name));
  throw invalidFile(name, `is a zip archive of ${members}. Unpack it, and give the table's file.`);
}

/** Opens a user's file as far as its format. `-` is standard input. */
export async function openFile(path: string, request: GridRequest): Promise<Opened> {
  if (path === '-') return openText(fileBytes(path), 'standard input', request);
  const name = basename(path);
  const stats = statPath(path);
  if (!stats) throw new UqError('DATA_MISSING', `${path} does not exist. Check the path.`);
  if (stats.isDirectory()) {
    const parts = parquetParts(listTree(path));
    if (parts.length > 0) return { format: 'parquet', grid: await openParquetParts(path, parts, request) };
    throw invalidFile(path, 'is a folder. Give a file, or a folder of Parquet parts.');
  }
  if (stats.isFile() && stats.size > 0) {
    const start = readExactly(path, 0, Math.min(Number(stats.size), MAGIC_LENGTH));
    const format = SEEKING_FORMATS.find(({ magic }) => magic.test(start.toString('latin1')))?.format;
    if (format === 'zip') return openZip(path, name, request);
    if (format === 'safetensors') return withArrays(name, openSafetensors(path, name));
    if (format === 'parquet') return { format, grid: await openParquet(path, name, request) };
    if (format === 'npy') return { format, array: await openNpy(path) };
    if (/\.np[yz]$/i.test(name)) {
      await checkText(name, start, false);
      throw invalidFile(name, 'is not a NumPy file. Save it with numpy.save.');
    }
  }
  const text = await openText(fileBytes(path, request.lean), name, request);
  return text.format === 'delimited' ? { ...text, bytes: Number(stats.size) } : text;
}
