// Files that hold no table that we read, each named for what it is.
import type { UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';

/** How many of a file's first bytes tell its format. */
export const MAGIC_LENGTH = 512;

const UNPACK = 'Unpack it, and give the file that it holds.';
const FROM_PANDAS = 'Load it, and save the table as CSV or Parquet.';
const TABLE = 'Give a table with one row for each example.';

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

const OTHERS: readonly [magic: RegExp, problem: string][] = [
  [/^.\x8b[\b]/s, `is compressed with gzip twice. ${UNPACK}`],
  [/^\xfd7zXZ/, `is compressed with xz. ${UNPACK}`],
  [/^BZh\d1AY&SY/, `is compressed with bzip2. ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `is compressed with Zstandard. ${UNPACK}`],
  [/^\W"M[^\t\n\r -~]/, `is compressed with LZ4. ${UNPACK}`],
  [/^(7z\xbc\xaf|Rar![^ -~])/, `is a 7z or RAR archive. ${UNPACK}`],
  [/^.{257}ustar(\0| {2}\0)/s, `is a tar archive. ${UNPACK}`],
  [/^\xd0\xcf.\xe0/s, 'is an old .xls workbook, or one with a password. Save it as .xlsx with no password.'],
  [/^(ARROW1\0|FEA1|\xff{4}.{2}\0\0)/s, `is an Arrow or Feather file. ${FROM_PANDAS}`],
  [/^\x89HDF/, `is an HDF5 file. ${FROM_PANDAS}`],
  [/^(ORC[^\w ,;\t]|Obj[^\t\n\r -~])/, `is an ORC or Avro file. ${FROM_PANDAS}`],
  [/^SQLite format 3/, `is an SQLite database. ${FROM_PANDAS}`],
  [/^MATLAB \d/, 'is a MATLAB file. Save the table with writetable.'],
  [/^(RD[XAB]\d\n|X\n\0\0\0)/, 'is an R data file. Save the table with write.csv.'],
  [/^(<stata_dta>|\$FL[23]@|\0{12}\xc2\xea)/, `is a Stata, SPSS or SAS file. ${FROM_PANDAS}`],
  [/^\x80.\x8a\nl\xfc\x9cF/s, PYTORCH],
  [/^\x80[^\t\n\r -\xff]/, 'is a Python pickle, which is never loaded. Save it with numpy.savez, or as CSV.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|%PDF-)/s, `is a picture or a PDF. ${TABLE}`],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'is UTF-32 text. Save it as UTF-8.'],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer. Run git lfs pull.'],
  [/^\s*<(\?xml|!doctype|html|table)/i, 'is HTML or XML. Save the table as CSV.'],
];

/** The error for bytes that begin as no text of a table does. `packed` says that they came out of an archive. */
export function otherFormat(name: string, start: Buffer, packed: boolean): UqError | undefined {
  const text = start.toString('latin1');
  const seeking = SEEKING_FORMATS.find(({ magic }) => magic.test(text));
  if (seeking) {
    const problem = packed
      ? `and is compressed. ${UNPACK}`
      : 'which cannot be read from a pipe. Give its path.';
    return invalidFile(name, `is ${seeking.title}, ${problem}`);
  }
  const other = OTHERS.find(([magic]) => magic.test(text));
  return other && invalidFile(name, other[1]);
}

/** The error for bytes that are not UTF-16 and have control characters, as no text in any code page has. */
export function binaryFormat(name: string, start: Buffer): UqError | undefined {
  const isControl = (byte: number) => (byte > 0 && byte < 8) || (byte > 13 && byte < 26);
  if (start[0] !== 0 && 50 * start.filter(isControl).length <= start.length) return undefined;
  const what = /\.onnx$/i.test(name)
    ? 'an ONNX model, which uq logits runs'
    : 'binary data of no known format';
  return invalidFile(name, `is ${what}. ${TABLE}`);
}
