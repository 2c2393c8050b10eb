// The same logits in each format that `uq predict` streams.

import { createRandom } from '@uq/tensor-utils';
import { bytesOf, encodeNpyHeader } from '../../packages/files/src/numpy/write-npy.ts';
import { requireFromBench } from '../support/require-from-bench.ts';

const CLASSES = 10;
/** A file repeats one block of rows. */
export const BLOCK_ROWS = 1000;

const { zipSync } = requireFromBench('fflate') as {
  zipSync(files: Record<string, Uint8Array>, options: { level: number }): Uint8Array;
};

const random = createRandom(0);
export const labels = Array.from({ length: BLOCK_ROWS }, () => random.integer(CLASSES));
export const logits = labels.map((label) =>
  Array.from({ length: CLASSES }, (_, k) => Number((random.normal() + 3 * Number(k === label)).toFixed(4))),
);

const repeat = (bytes: Uint8Array, blocks: number) => Buffer.alloc(bytes.length * blocks, bytes);
const lines = (line: (row: number[], i: number) => string) =>
  logits.map((row, i) => `${line(row, i)}\n`).join('');
const table = (separator: string, blocks: number) =>
  `${['id', ...logits[0].keys()].join(separator)}\n${lines((row, i) => [`r${i}`, ...row].join(separator)).repeat(blocks)}`;
const record = (row: number[], i: number) => JSON.stringify({ id: i, logits: row });

function npy(blocks: number): Buffer {
  const header = encodeNpyHeader('f4', [blocks * BLOCK_ROWS, CLASSES]);
  return Buffer.concat([header, repeat(bytesOf(Float32Array.from(logits.flat())), blocks)]);
}

function fortranNpy(blocks: number): Buffer {
  const header = encodeNpyHeader('f4', [blocks * BLOCK_ROWS, CLASSES])
    .toString('latin1')
    .replace('False', 'True ');
  const columns = logits[0].map((_, k) =>
    repeat(bytesOf(Float32Array.from(logits, (row) => row[k])), blocks),
  );
  return Buffer.concat([Buffer.from(header, 'latin1'), ...columns]);
}

/** Each file's name, and its contents for a number of blocks. */
export const FORMATS: Record<string, (blocks: number) => string | Uint8Array> = {
  'plain.csv': (blocks) => table(',', blocks),
  'utf-16.tsv': (blocks) => Buffer.from(`\ufeff${table('\t', blocks)}`, 'utf16le'),
  'rows.jsonl': (blocks) => lines(record).repeat(blocks),
  'list.json': (blocks) => `[${Array(blocks).fill(logits.map(record).join()).join()}]`,
  'plain.npy': npy,
  'fortran.npy': fortranNpy,
  'stored.npz': (blocks) => zipSync({ 'logits.npy': npy(blocks) }, { level: 0 }),
  'deflated.npz': (blocks) => zipSync({ 'logits.npy': npy(blocks) }, { level: 1 }),
};
