import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import sharp, { type Color } from 'sharp';
import { onTestFinished, vi } from 'vitest';

/** Gives the path of a file in the `fixtures` folder beside a test. */
export const fixturesOf = (test: string) => (name: string) =>
  fileURLToPath(new URL(`fixtures/${name}`, test));

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, Uint8Array | string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'uq-data-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

export const fileWith = (name: string, contents: Uint8Array | string) =>
  join(folderWith({ [name]: contents }), name);

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** An image of one colour, to be saved in any format. */
export const plainImage = (background: Color, width = 4, height = 4, channels: 3 | 4 = 3) =>
  sharp({ create: { width, height, channels, background } });

/** Runs a command in this process, and returns what it printed. */
export async function runCommand(command: Command, ...args: string[]): Promise<string> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await command.parseAsync(args, { from: 'user' });
    return log.mock.calls.join('\n');
  } finally {
    log.mockRestore();
  }
}
