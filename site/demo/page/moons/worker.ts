// Trains the three classifiers side by side, and posts a frame after each epoch. The page ends it to stop a run.
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm';
import { useBackend } from '@uq/tensor-utils/backend';
import { createClassifiers, TRAINING } from './classifiers.ts';
import { METHODS, type RunSettings, type WorkerMessage } from './messages.ts';
import { moonsData } from './moons-data.ts';
import type { Grid } from './plane.ts';
import { takeSnapshot } from './take-snapshot.ts';

const WHILE_TRAINING: Grid = { columns: 64, rows: 48 };
const WHEN_TRAINED: Grid = { columns: 200, rows: 150 };

const post = (message: WorkerMessage): void => postMessage(message);

/** A function that holds its callers until there are `parties` of them. The last one's `action` runs first. */
function createBarrier(parties: number): (action: () => Promise<void>) => Promise<void> {
  const waiting: (() => void)[] = [];
  return async (action) => {
    if (waiting.length < parties - 1) return new Promise((resolve) => waiting.push(resolve));
    await action();
    for (const release of waiting.splice(0)) release();
  };
}

async function run(settings: RunSettings): Promise<void> {
  setWasmPaths(new URL('.', location.href).href);
  await useBackend('wasm');
  const data = moonsData(settings);
  const models = createClassifiers(settings.seed);
  const { epochs } = TRAINING;
  const postFrame = async (epoch: number, grid: Grid): Promise<void> => {
    const snapshots = {
      softmax: await takeSnapshot(models.softmax, data, grid),
      edl: await takeSnapshot(models.edl, data, grid),
      gem: await takeSnapshot(models.gem, data, grid),
    };
    post({ frame: { epoch, epochs, train: data.train, snapshots } });
  };
  const together = createBarrier(METHODS.length);
  const onEpoch = ({ epoch }: { epoch: number }) =>
    epoch + 1 < epochs && together(() => postFrame(epoch + 1, WHILE_TRAINING));
  await Promise.all(METHODS.map((method) => models[method].fit(data.train, { ...TRAINING, onEpoch })));
  await postFrame(epochs, WHEN_TRAINED);
}

addEventListener('message', ({ data }: MessageEvent<RunSettings>) => {
  run(data).catch((error: Error) => post({ failure: error.message }));
});
