import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readNpy, writeNpy } from '@uq/files';
import { type Peer, startPeer } from '../support/python-peer.ts';
import { cached } from './sets/cache.ts';
import type { QualitySet } from './sets/load-set.ts';
import { flatten, toRows } from './sets/rows.ts';

const SCRIPT = new URL('logistic.py', import.meta.url);

/** scikit-learn's tuned logistic regression, on the same rows as the classifiers. */
export class Regression {
  private constructor(private readonly peer: Peer) {}

  /** Undefined, and it says so, where scikit-learn is absent. */
  static async start(): Promise<Regression | undefined> {
    const peer = await startPeer('scikit-learn', SCRIPT);
    return peer && new Regression(peer);
  }

  /** Its probabilities for some held-out rows, and the CPU seconds of its fit. */
  async answer(
    set: QualitySet,
    rows: 'validation' | 'test',
  ): Promise<{ probabilities: Float32Array[]; seconds: number }> {
    const parts = [set.train, set.validation, set.test].map(({ inputs }) => flatten(inputs));
    const key = [this.peer.version, readFileSync(SCRIPT), set.train.labels, ...parts.map(({ data }) => data)];
    const answers = await cached('regression', key, async () => {
      const folder = mkdtempSync(join(tmpdir(), 'uq-quality-'));
      try {
        const [train, ...held] = parts.map((_, i) => join(folder, `inputs-${i}.npy`));
        const out = held.map((_, i) => join(folder, `probabilities-${i}.npy`));
        for (const [i, path] of [train, ...held].entries()) await writeNpy(path, parts[i]);
        const labels = [...set.train.labels];
        const seconds = await this.peer.call<number>('fit_and_predict', {
          train,
          labels,
          held_out: held,
          out,
        });
        const [validation, test] = await Promise.all(
          out.map(async (path) => (await readNpy(path)).data as Float32Array),
        );
        return { validation, test, seconds };
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
    return { probabilities: toRows(answers[rows], set[rows].labels.length), seconds: answers.seconds };
  }

  close(): void {
    this.peer.close();
  }
}
