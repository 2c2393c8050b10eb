// Files that hold no text of a table are refused, each named for what it is.

import { declaredEncoding } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';

/** How many of a file's first bytes tell its format. */
export const MAGIC_LENGTH = 512;

const UNPACK = 'Unpack it, and give the file that it holds.';
const CONVERT = 'Give a table with one row for each example, as CSV or Parquet.';

/** The error for a file of `torch.save`, which is a pickle within a zip archive. */
export const PYTORCH =
  'is a PyTorch file, which is never loaded. Save its tensors with safetensors.torch.save_file.';

/** The formats that are read from their end, or in any order, and so need a file of their own. */
export const SEEKING_FORMATS = [
  { format: 'npy', magic: /^\x93NUMPY/, title: 'a .npy file' },
  { format: 'parquet', magic: /^PAR1[^\w ,;\t]/, title: 'a Parquet file' },
  { format: 'safetensors', magic: /^.{4}\0{4}\{/s, title: 'a safetensors file' },
  { format: 'zip', magic: /^PK[^\t\n\r -~]{2}/, title: 'a workbook, .npz or zip archive' },
] as const;

/** What file-type does not know, or what would pass for text. */
const OTHERS: readonly [magic: RegExp, problem: string][] = [
  [/^\x89HDF/, `is an HDF5 file. ${CONVERT}`],
  [/^ARROW1/, `is an Arrow or Feather file. ${CONVERT}`],
  [/^\xd0\xcf.\xe0/, 'is an old .xls workbook, or one with a password. Save it as .xlsx with no password.'],
  [/^MATLAB \d/, 'is a MATLAB file. Save the table with writetable.'],
  [/^(RD[XAB]\d\n|X\n\0\0\0)/, 'is an R data file. Save the table with write.csv.'],
  [/^\x80.\x8a\nl\xfc\x9cF/s, PYTORCH],
  [/^\x80[^\t\n\r -\xff]/, 'is a Python pickle, which is never loaded. Save it with numpy.savez, or as CSV.'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'is UTF-32 text. Save it as UTF-8.'],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer. Run git lfs pull.'],
  [/^(%PDF-|\s*<(\?xml|!doctype|html|table))/i, 'is a PDF, HTML or XML. Save the table as CSV.'],
];

async function binaryProblem(name: string, start: Buffer): Promise<string> {
  const { fileTypeFromBuffer } = await import('file-type');
  const { ext } = (await fileTypeFromBuffer(start).catch(() => undefined)) ?? {};
  if (ext) return `is a .${ext} file. ${/^(gz|bz2|xz|zst|lz4|7z|rar|tar)$/.test(ext) ? UNPACK : CONVERT}`;
  return `is ${/\.onnx$/i.test(name) ? 'an ONNX model, which uq logits runs' : 'binary data of no known format'}. ${CONVERT}`;
}

/** Throws unless a file begins as the text of a table may. `packed` says that it came out of an archive. */
export async function checkText(name: string, start: Buffer, packed: boolean, encoding = ''): Promise<void> {
  const text = start.toString('latin1');
  const seeking = SEEKING_FORMATS.find(({ magic }) => magic.test(text));
  if (seeking) {
    const problem = packed
      ? `and is compressed. ${UNPACK}`
      : 'which cannot be read from a pipe. Give its path.';
    throw invalidFile(name, `is ${seeking.title}, ${problem}`);
  }
  const other = OTHERS.find(([magic]) => magic.test(text));
  if (other) throw invalidFile(name, other[1]);
  // Only bytes with control characters go to file-type, which would take a table that begins with BMI for a bitmap.
  const controls = start.filter((byte) => byte < 8 || (byte > 13 && byte < 26)).length;
  if (50 * controls > start.length && !/^utf-?16/i.test(declaredEncoding(start) ?? encoding))
    throw invalidFile(name, await binaryProblem(name, start));
}
