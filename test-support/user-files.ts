import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom, softmax } from '@uq/tensor-utils';
import type { Command } from 'commander';
import { vi } from 'vitest';
import { encodeNpyHeader } from '../packages/files/src/numpy/write-npy.ts';
import { type OutputsOptions, readOutputs } from '../packages/files/src/outputs/read-outputs.ts';
import { fileWith, folderWith } from './scratch.ts';

export const CLASSES = ['cat', 'café', 'dog'];

/** Seeded logits with three decimals, which are right more often than not. */
export function sample(rows = 60, classes = 3, seed = 0) {
  const random = createRandom(seed);
  const labels = Array.from({ length: rows }, (_, i) => i % classes);
  const logits = labels.map((label) =>
    Array.from(
      { length: classes },
      (_, k) => Number((random.normal() + 2 * Number(k === label)).toFixed(3)) + 0,
    ),
  );
  return { labels, logits, probabilities: logits.map((row) => Array.from(softmax(row))) };
}

export const csv = (rows: readonly (readonly unknown[])[], separator = ',') =>
  rows.map((row) => `${row.join(separator)}\n`).join('');

export const jsonLines = (rows: readonly unknown[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

export const npy = (type: string, shape: number[], data: ArrayBufferView) =>
  Buffer.concat([encodeNpyHeader(type, shape), new Uint8Array(data.buffer)]);

/** Reads a file as `uq calibrate` does, and gives plain arrays and all that was said. */
export async function read(name: string, contents: string | Uint8Array, options: OutputsOptions = {}) {
  const { rows, labels, classes, appearance, notes } = await readOutputs(fileWith(name, contents), options);
  return {
    rows: rows.map((row) => [...row]),
    labels: [...labels],
    classes,
    appearance,
    notes: notes.join('\n'),
  };
}

/** Runs a command in this process, and gives what it printed. */
export async function run(command: Command, ...args: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
      printed.stdout += text;
      return true;
    }),
    vi.spyOn(console, 'error').mockImplementation((text) => {
      printed.stderr += `${text}\n`;
    }),
  ];
  try {
    await command.exitOverride().parseAsync(args, { from: 'user' });
    return printed;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** A scratch folder with these files: the path of a name in it, and the text of one. */
export function workspace(files: Record<string, string | Uint8Array>) {
  const folder = folderWith(files);
  const at = (name = '') => join(folder, name);
  return { at, text: (name: string) => readFileSync(at(name), 'utf8') };
}

export const parseLines = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
