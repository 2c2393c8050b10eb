// TensorFlow.js keeps a clone of each tensor that an op saves for its gradient, and puts the cloning on the tape ahead
// of the op. That is right for an input. A second derivative that flows into the clone of an output arrives after the
// op has been differentiated, and one that flows into an intermediate value leads nowhere. Both would be dropped.
import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../core/checks/errors.ts';

type TapeNode = ReturnType<typeof tf.engine>['state']['activeTape'][number];

function refuse(): never {
  throw new UqError(
    'INVALID_OPTION',
    'A fused op or a custom gradient here has no second derivative, because its gradient reads a value that is ' +
      'neither its input nor its output. Write it with plain ops.',
  );
}

/** Puts the op at the end of the tape ahead of its clonings. The clone of an intermediate value refuses a gradient. */
function reorder(tape: TapeNode[]): void {
  const op = tape[tape.length - 1];
  if (!op.saved?.length) return;
  const known = [...Object.values(op.inputs), ...op.outputs];
  for (const cloning of tape.splice(-1 - op.saved.length, op.saved.length)) {
    const { x } = cloning.inputs;
    // Masks and indices have no derivative to lose.
    const safe = known.includes(x) || x.dtype !== 'float32';
    tape.push(safe ? cloning : { ...cloning, inputs: op.inputs, gradient: refuse });
  }
}

let mended = false;

/** Makes every second derivative right, or an error. It has to reach the engine's private `addTapeNode`. */
export function mendSecondDerivatives(): void {
  if (mended) return;
  mended = true;
  const engine = tf.engine();
  const recorder = engine as unknown as { addTapeNode(...node: unknown[]): void };
  const add = recorder.addTapeNode.bind(engine);
  recorder.addTapeNode = (...node) => {
    add(...node);
    reorder(engine.state.activeTape);
  };
}
