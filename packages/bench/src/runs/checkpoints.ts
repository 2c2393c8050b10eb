import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { TrainOptions } from '@uq/tensor-utils/train';
import { clock } from '../io/progress-line.ts';
import { writeWhole } from '../io/write-whole.ts';

/** The least seconds between two writes in the middle of a training. An epoch on a GPU can be much shorter. */
const INTERVAL = 60;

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
    const resume = existsSync(path) ? await readFile(path) : undefined;
    if (resume) this.opened.add(path);
    let writtenAt = -Infinity;
    return {
      resume,
      async save(bytes) {
        if (!isLast() && clock() - writtenAt < INTERVAL) return;
        await writeWhole(path, bytes);
        writtenAt = clock();
      },
    };
  }

  /** Deletes those that were opened, so that the run starts afresh. */
  async discard(): Promise<void> {
    for (const path of this.opened) await rm(path, { force: true });
    this.opened.clear();
  }
}
