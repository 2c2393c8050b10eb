import { vit } from '@uq/backbones';
import { createRandom } from '@uq/tensor-utils';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { expect, it } from 'vitest';
import { hasBackend } from '#test-support/backends';

it.for([false, true])(
  'on native, a ViT trains to the same bytes op by op and replayed, with a frozen part: %s',
  async (frozen, { skip }) => {
    skip(!(await hasBackend('native')));
    const random = createRandom(0);
    const data = Uint8Array.from({ length: 8 * 8 * 8 * 3 }, () => random.integer(256));
    const rows = { inputs: { data, shape: [8, 8, 8, 3] }, labels: [0, 1, 0, 1, 0, 1, 0, 1] };
    const replayed: boolean[] = [];
    const bytes = async (replay: boolean) => {
      const backbone = vit({ size: 8, patch: 4, width: 8, depth: 2, heads: 2 });
      if (frozen) backbone.blocks[0].freeze();
      const model = new SoftmaxClassifier({ classes: 2, backbone });
      const onProgress = (step) => replayed.push(step.replayed);
      await model.fit(rows, { steps: 8, batchSize: 4, microBatchSize: 2, replay, onProgress });
      return model.save().finally(() => model.dispose());
    };
    expect(await bytes(false)).toEqual(await bytes(true));
    expect(replayed.at(-1)).toBe(true);
  },
);
