import { describeValue, UqError } from '../../core/checks/errors.ts';
import { joinPieces } from '../../core/storage/pieces.ts';
import { readRecord, recordPieces, type StoredRecord } from '../../nn/storage/record.ts';
import { finiteWeights, setWeights } from '../../nn/storage/weights.ts';
import type { OptimizerState } from './optimizer.ts';
import type { CheckpointOptions } from './options.ts';
import type { LoopState, Run } from './step.ts';

const FORMAT = { name: 'checkpoint', version: 1 };

interface Content {
  identity: Record<string, string | number | boolean | undefined>;
  loop: LoopState;
  optimizer: OptimizerState;
  task: unknown;
}

function identify({ task, plan: { batchSize, shuffle }, optimizer }: Run): Content['identity'] {
  return { rows: task.rows, batchSize, shuffle, optimizer: optimizer.name, ...task.identity };
}

/** Hands a checkpoint to the caller, if they asked for them. */
export async function saveCheckpoint(run: Run): Promise<void> {
  const { task, plan, optimizer, state } = run;
  const { checkpoints } = plan;
  if (!checkpoints.save && !checkpoints.savePieces) return;
  const content: Content = {
    identity: identify(run),
    loop: state,
    optimizer: await optimizer.getState(),
    task: await task.saveState?.(),
  };
  const pieces = recordPieces(FORMAT, { weights: await finiteWeights(task.module), content });
  await checkpoints.savePieces?.(pieces);
  await checkpoints.save?.(joinPieces(pieces));
}

/** The checkpoint that a run is to resume from, if there is one. */
export function readCheckpoint(options: CheckpointOptions = {}): StoredRecord<Content> | undefined {
  const { resumePieces, resume = resumePieces } = options;
  return resume === undefined ? undefined : readRecord<Content>(FORMAT, resume);
}

/** Puts the run where its checkpoint was taken, if it has one. One that does not fit leaves the weights as they were. */
export function resumeCheckpoint(run: Run): void {
  const checkpoint = readCheckpoint(run.plan.checkpoints);
  if (!checkpoint) return;
  const { weights, content } = checkpoint;
  const identity = identify(run);
  for (const key of Object.keys({ ...identity, ...content.identity })) {
    if (content.identity[key] === identity[key]) continue;
    throw new UqError(
      'CHECKPOINT_MISMATCH',
      `The checkpoint has ${key} ${describeValue(content.identity[key])}, but this run has ${describeValue(identity[key])}. Resume with the data and settings that it was saved with.`,
    );
  }
  if (content.loop.step > run.plan.steps) {
    throw new UqError(
      'CHECKPOINT_MISMATCH',
      `The checkpoint is at step ${content.loop.step}, past this run's ${run.plan.steps}. Raise epochs or steps.`,
    );
  }
  run.optimizer.setState(content.optimizer);
  setWeights(run.task.module, weights);
  run.task.restoreState?.(content.task);
  const { best, history } = content.loop;
  const { earlyStopping } = run.plan;
  // The best epoch is kept only if this run watches the same figure, and its weights only if it is to end on them.
  const watched =
    best && earlyStopping && history[best.epoch].validation?.[earlyStopping.metric] === best.value;
  if (best && !earlyStopping?.restoreBest) best.weights = undefined;
  run.state = { ...content.loop, best: watched ? best : undefined };
}
