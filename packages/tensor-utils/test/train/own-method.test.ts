import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { adaptedContext, addGradients, crossEntropy, dense, lossGradients } from '@uq/tensor-utils/nn';
import { Classifier, readRows } from '@uq/tensor-utils/train';
import { expect, it } from 'vitest';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';

/** Uses every hook: a meta step on outliers, a record of each row, and a centre that is fitted after training. */
class Hooked extends Classifier {
  static method = 'hooked';
  scores = ['distance'];
  fitKeys = ['outliers'];
  state = { centre: 0, visits: new Float64Array(96), epochs: 0 };

  constructor(options) {
    super(options, ['innerRate']);
    this.innerRate = options.innerRate;
  }

  createHead = (width: number) => dense(width, this.classes);
  infer = (features, context) => ({ logits: this.head.forward(features, context), features });
  score = ({ features }) => ({
    uncertainty: { distance: Math.abs(features[0] - this.state.centre) + this.state.visits[0] },
  });
  saveState = () => this.state;

  restoreState(state) {
    this.state = state;
  }

  async runFit(data, options) {
    this.outliers = await readRows(options.outliers);
    const result = await super.runFit(data, options);
    this.state.centre = (await this.embed(data.inputs)).reduce((sum, row) => sum + row[0] / data.rows, 0);
    return result;
  }

  async loadBatch(data, indices, step) {
    const drawn = Int32Array.of(0, 0).map(() => step.random.integer(this.outliers.rows));
    return {
      ...(await super.loadBatch(data, indices, step)),
      outliers: tf.tensor(await this.outliers.read(drawn), [2, 4]),
    };
  }

  loss({ inputs, targets }, step) {
    const losses = crossEntropy(this.forward(inputs, step).logits, targets);
    return { loss: tf.mean(losses), records: { losses } };
  }

  gradients(batch, step) {
    const inner = super.gradients(batch, step);
    const adapted = adaptedContext(this.network, step, inner.gradients, this.innerRate);
    const outer = lossGradients(this.network, adapted, (context) =>
      tf.mean(tf.square(this.forward(batch.outliers, context).logits)),
    );
    return { ...inner, gradients: addGradients(inner.gradients, outer.gradients, 0.1) };
  }

  afterStep({ indices, columns }, { losses }) {
    for (const [i, row] of indices.entries())
      this.state.visits[row] += losses[i] > 0 ? columns.twice[i] / 2 : NaN;
  }

  afterEpoch() {
    this.state.epochs++;
  }
}

const fit = {
  outliers: [
    [0, 0, 0, 5],
    [0, 0, 0, -5],
    [0, 0, 0, 2],
  ],
};
const data = (plain) => ({ ...plain, columns: { twice: plain.labels.map((_, row) => 2 * (row + 1)) } });

describeClassifierContract(Hooked, { options: { innerRate: 0.01 }, fit, data });

it("keeps each row's index and columns together, and saves the method's options and state", async () => {
  await useBackend('wasm');
  const model = new Hooked({ classes: 3, innerRate: 0.25 });
  await model.fit(data(blobs(96)), { ...fit, epochs: 3 });
  const loaded = await Hooked.load(await model.save());
  expect([...loaded.state.visits]).toEqual(Array.from({ length: 96 }, (_, row) => 3 * (row + 1)));
  expect([loaded.innerRate, loaded.state.epochs]).toEqual([0.25, 3]);
  expect((await loaded.outputs([[1, 2, 3, 4]])).features).toEqual([Float32Array.of(1, 2, 3, 4)]);
});
