import { createReadStream, existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { writeWhole } from '@uq/files/disk';
import { clock } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { TrainOptions } from '@uq/tensor-utils/train';

/** The least seconds between two checkpoints in the middle of a training. An epoch on a GPU can be much shorter. */
const INTERVAL = 60;
/** A large checkpoint is taken more rarely still, so that writing takes at most this share of the time. */
const WRITING_SHARE = 0.02;

/** What a damaged or foreign checkpoint throws. */
const UNUSABLE = ['CHECKPOINT_MISMATCH', 'INVALID_FILE', 'UNSUPPORTED_VERSION'];

/** `readFile` stops at 2 GiB, and an array at 4, which DiT-L with Adam's moments exceeds. */
function readPieces(path: string): Promise<Uint8Array[]> {
  return createReadStream(path, { highWaterMark: 2 ** 24 }).toArray();
}

/** A run's checkpoints: one file for each of its trainings, by their order. */
export class Checkpoints {
  private readonly opened = new Set<string>();

  constructor(private readonly folder: string) {}

  /** Whether a training has gone on from a checkpoint. */
  get resumed(): boolean {
    return this.opened.size > 0;
  }

  /** @param isLast - Whether the training is ending or being stopped, so that this checkpoint must be kept. */
  async forTraining(index: number, isLast: () => boolean): Promise<TrainOptions['checkpoints']> {
    const path = join(this.folder, `${index}.safetensors`);
    const resumePieces = existsSync(path) ? await readPieces(path) : undefined;
    if (resumePieces) this.opened.add(path);
    let dueAt = 0;
    const save = async (pieces: readonly Uint8Array[]): Promise<void> => {
      const startedAt = clock();
      await writeWhole(path, Readable.from(pieces));
      dueAt = clock() + Math.max(INTERVAL, (clock() - startedAt) / WRITING_SHARE);
    };
    return {
      resumePieces,
      // Absent until one is due, so that the loop does not copy the weights off the GPU for nothing.
      get savePieces() {
        return isLast() || clock() >= dueAt ? save : undefined;
      },
    };
  }

  /** Whether checkpoints may have caused this error. If so, they are out of the way for another attempt. */
  async recover(error: unknown): Promise<boolean> {
    if (!this.resumed || !(error instanceof UqError && UNUSABLE.includes(error.code))) return false;
    for (const path of this.opened) await rm(path, { force: true });
    this.opened.clear();
    return true;
  }
}
