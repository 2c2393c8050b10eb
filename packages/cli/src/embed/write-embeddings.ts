import { randomUUID } from 'node:crypto';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { EmbeddingStream } from '@uq/embed';
import { csvLine, systemError } from '@uq/files/disk';
import { npzPieces } from '@uq/files/numpy';
import { UqError } from '@uq/tensor-utils';
import type { UserRows } from '../rows/user-rows.ts';
import { writeResult } from '../terminal/output.ts';

type Format = 'npz' | 'csv' | 'jsonl';

/** The format that a file's name asks for. Standard output gets CSV. */
export function formatOf(out: string): Format {
  const format = out === '-' ? 'csv' : /\.(npz|csv|jsonl)$/i.exec(out)?.[1].toLowerCase();
  if (format) return format as Format;
  throw new UqError('INVALID_OPTION', `--out is "${out}". Give a name that ends in .npz, .csv or .jsonl.`);
}

async function* textLines(
  { ids, labels }: { ids: string[]; labels?: string[] },
  { shape: [, width], batches }: EmbeddingStream,
  json: boolean,
) {
  const columns = Array.from({ length: width }, (_, k) => `embedding_${k}`);
  if (!json) yield csvLine(['id', ...(labels ? ['label'] : []), ...columns]);
  let row = 0;
  for await (const values of batches) {
    let text = '';
    for (let at = 0; at < values.length; at += width, row++) {
      // Nine digits give back any float32.
      const embedding = Array.from(values.subarray(at, at + width), (value) => Number(value.toPrecision(9)));
      const names = { id: ids[row], ...(labels && { label: labels[row] }) };
      text += json
        ? `${JSON.stringify({ ...names, embedding })}\n`
        : csvLine([...Object.values(names), ...embedding]);
    }
    yield text;
  }
}

/** The work takes long, so its bytes gather in a file that has no name: a kill then leaves no draft behind. */
async function writeAfterwards(out: string, pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
  const path = join(dirname(out), `${randomUUID()}.partial`);
  await mkdir(dirname(out), { recursive: true });
  const file = await open(path, 'wx+');
  try {
    await rm(path);
    await writeFile(file, pieces);
    await writeResult(out, file.createReadStream({ start: 0, autoClose: false }));
  } finally {
    await file.close();
  }
}

/** Writes rows with their ids, or else their numbers, and their labels, whole or not at all, in the format of the file's name. */
export async function writeEmbeddings(
  out: string,
  { rows, ids = rows.map(String), labels }: UserRows,
  embeddings: EmbeddingStream,
): Promise<void> {
  const format = formatOf(out);
  const pieces =
    format === 'npz'
      ? npzPieces({ embeddings, labels, ids })
      : textLines({ ids, labels }, embeddings, format === 'jsonl');
  if (out === '-') return writeResult(out, pieces);
  await writeAfterwards(out, pieces).catch((error) => {
    throw systemError(out, 'written', error);
  });
}
