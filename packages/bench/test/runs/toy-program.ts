// `uq bench` and `uq report` with a toy suite, for tests that need whole processes.
// Each toy run trains twice, for 12 steps each, and adds a line to `steps.log` in the data folder after every step.
// A file there named `hold-<seed>-<phase>-<step>` makes it wait at that step, and one named `crash-…` kills it.
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Command } from 'commander';
import { benchCommand } from '../../src/commands/bench.ts';
import { reportCommand } from '../../src/commands/report.ts';
import { defineExperiment } from '../../src/runs/experiment.ts';

const inputs = Array.from({ length: 16 }, (_, row) => [Math.sin(row), Math.cos(3 * row)]);
const labels = inputs.map(([x]) => Number(x > 0));

async function afterStep(dataDir, place, signal) {
  const line = { place, pid: process.pid, gpu: process.env.CUDA_VISIBLE_DEVICES };
  appendFileSync(join(dataDir, 'steps.log'), `${JSON.stringify(line)}\n`);
  if (existsSync(join(dataDir, `crash-${place}`))) process.kill(process.pid, 'SIGKILL');
  while (existsSync(join(dataDir, `hold-${place}`)) && !signal.aborted) await setTimeout(20);
}

const trainJob = defineExperiment({
  name: 'toy-training',
  revision: 1,
  trains: true,
  files: () => [],
  seconds: () => 1000,
  async execute({ seed }, context) {
    const { SoftmaxClassifier } = await import('@uq/tensor-utils/train');
    const model = new SoftmaxClassifier({ classes: 2, seed });
    for (const [i, name] of ['a', 'b'].entries()) {
      const onProgress = ({ step }) => afterStep(context.dataDir, `${seed}-${name}-${step}`, options.signal);
      const phase = { from: i / 2, to: (i + 1) / 2 };
      const options = await context.training(
        { epochs: 3, batchSize: 4, learningRate: 0.1, onProgress },
        phase,
      );
      await model.fit({ inputs, labels }, options);
    }
    const { logits } = await model.predict(inputs);
    model.dispose();
    return { metrics: { value: logits[1][0] }, details: null };
  },
});

const toy = (method, seed) => ({ method, dataset: 'toy', backbone: null, settings: {}, seed });

const doubleJob = defineExperiment({
  name: 'toy-double',
  revision: 1,
  trains: false,
  files: () => [],
  needs: ({ seed }) => [trainJob(toy('train', seed))],
  seconds: () => 1,
  execute: async ({ seed }, context) => ({
    metrics: { value: 2 * context.outputOf(trainJob(toy('train', seed))).metrics.value },
    details: null,
  }),
});

const toySuite = {
  id: 'toy',
  title: 'Toy',
  tables: ({ seeds = [0, 1, 2] }) => [
    {
      id: 'toy-1',
      title: 'T',
      notes: [],
      cells: Object.entries({ double: doubleJob, train: trainJob }).map(([row, job]) => ({
        row,
        column: 'c',
        measure: { jobs: seeds.map((seed) => job(toy(row, seed))), metric: 'value' },
      })),
    },
  ],
};

const suites = async () => [toySuite];
await new Command('uq').addCommand(benchCommand(suites)).addCommand(reportCommand(suites)).parseAsync();
