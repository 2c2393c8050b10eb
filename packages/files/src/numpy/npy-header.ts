import { UqError } from '@uq/tensor-utils';
import type { ByteSource } from '../disk/byte-source.ts';
import { damagedFile, invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';

/** What a `.npy` file says of its array. `type` is NumPy's code without the byte order: `f4`, `i8`, `b1`, `U12`. */
export type NpyHeader = Awaited<ReturnType<typeof readNpyHeader>>;

/** The first bytes of every `.npy` file. */
export const NPY_MAGIC = '\x93NUMPY';
const PREFIX_LENGTH = 10;
const MAX_HEADER_BYTES = 2 ** 16;
const READABLE_TYPE = /^(f[248]|[iu][1248]|b1|[US][1-9]\d*)$/;

/** The number of values in an array of this shape. */
export function countValues(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

function parseHeader(text: string, name: string) {
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  const fortran = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const [, byteOrder, type = ''] = /['"]descr['"]\s*:\s*['"]([<>|=]?)([^'"]*)['"]/.exec(text) ?? [];
  if (sizes === undefined || fortran === undefined) throw damagedFile(name, 'its header cannot be read');
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length > LIMITS.nesting) throw overLimit(name, LIMITS.nesting, 'axes', 'Give [rows, classes].');
  if (!READABLE_TYPE.test(type)) {
    const other = type === '' ? 'records with named fields' : `values of the type ${type}`;
    const held = type.startsWith('O') ? 'pickled Python objects, which are never loaded' : other;
    throw invalidFile(name, `holds ${held}. Save it with .astype(float), or .astype(str) for names.`);
  }
  const itemBytes = Number(type.slice(1)) * (type[0] === 'U' ? 4 : 1);
  const fortranOrder = fortran === 'True' && shape.length > 1;
  return { name, shape, type, itemBytes, bigEndian: byteOrder === '>', fortranOrder };
}

/** Reads the header of format versions 1 to 3, and checks that the source holds what it promises. */
export async function readNpyHeader({ name, size, read }: ByteSource) {
  const prefix = await read(0, Math.min(size, PREFIX_LENGTH));
  if (size < PREFIX_LENGTH || prefix.toString('latin1', 0, NPY_MAGIC.length) !== NPY_MAGIC)
    throw invalidFile(name, 'is not a .npy file. Use numpy.save, or if numpy.savez wrote it, name it .npz.');
  const version = prefix[6];
  if (version < 1 || version > 3)
    throw new UqError(
      'UNSUPPORTED_VERSION',
      `${name} has .npy format version ${version}. Save it as 1 to 3.`,
    );
  // From version 2 on, the header's length has two more bytes.
  const high = version === 1 ? 0 : (await read(PREFIX_LENGTH, 2)).readUInt16LE(0);
  const length = prefix.readUInt16LE(8) + high * 2 ** 16;
  if (length > MAX_HEADER_BYTES) throw damagedFile(name, `its header claims to be ${length} bytes long`);
  const start = PREFIX_LENGTH + (version === 1 ? 0 : 2);
  const header = parseHeader((await read(start, length)).toString('latin1'), name);
  const [promised, held] = [countValues(header.shape) * header.itemBytes, size - start - length];
  if (!(promised <= held))
    throw damagedFile(
      name,
      `the shape [${header.shape.join(', ')}] needs ${promised} bytes and it holds ${held}`,
    );
  if (promised < held) {
    throw invalidFile(
      name,
      `has ${held - promised} bytes after its array. If numpy.save wrote to it more than once, join the arrays and save once.`,
    );
  }
  return { ...header, dataOffset: start + length };
}
