// The cpu profile's runs on a frozen network, at a small size.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs-core';
import { pretrained } from '@uq/backbones';
import { useBackend } from '@uq/tensor-utils/backend';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasNetwork } from '#test-support/models';
import { folderWith, plainImage } from '#test-support/scratch';
import { setupTrials } from '../../scripts/rate-trials/erelifm.ts';
import { runSuites } from '../../src/benchmark/run-suites.ts';
import { loadImages } from '../../src/data/sets/catalog.ts';
import { trainingJobs } from '../../src/suites/dsui/experiment.ts';
import { prepareFgsm } from '../../src/suites/dsui/fgsm.ts';
import { protocolFor } from '../../src/suites/dsui/protocols.ts';
import { setupsOf } from '../../src/suites/erelifm/protocol/setups.ts';
import { planRow } from '../../src/suites/erelifm/tables/cells.ts';
import { PROTOCOLS } from '../../src/suites/gem/protocols.ts';
import { Study } from '../../src/suites/gem/study.ts';

const frozen = { network: 'resnet18', size: 32 } as const;
const sample = { frozen, classes: [1, 5, 8], trainPerClass: 20, testPerClass: 5 };
const others = { dataset: 'fashion-sample', classes: [0], perClass: 5 };
const scratch = mkdtempSync(join(tmpdir(), 'uq-frozen-'));

beforeAll(() => void vi.stubEnv('UQ_CACHE_DIR', scratch));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Runs each list of jobs as a cell of this metric. */
async function measure(lists, metric, dataDir?: string) {
  const cells = lists.map((jobs, i) => ({ row: `${i}`, column: 'c', measure: { jobs, metric } }));
  const suite = { id: 'toy', title: 'Toy', tables: () => [{ id: 'toy-1', title: 'T', notes: [], cells }] };
  const outDir = mkdtempSync(join(scratch, 'out-'));
  const { tables, failed } = await runSuites([suite], {
    profile: 'cpu',
    backend: 'wasm',
    dataDir,
    outDir,
    log: { write() {} },
  });
  expect(failed, tables[0].cells.map(({ note }) => note).join()).toBe(0);
  return tables[0].cells;
}

function gemJobs(method: string) {
  const { cifar } = PROTOCOLS.cpu;
  const tiny = {
    ...cifar,
    dataset: 'fashion-sample',
    data: { ...sample, ood: { svhn: others, cifar100: others } },
    network: { ...cifar.network, width: 16 },
    training: { ...cifar.training, batchSize: 20 },
    shift: { severities: [5], rows: 1 },
    supportRows: 16,
  };
  return new Study({ profile: 'cpu', seeds: [0] }, { cifar: tiny }).jobs(method, 'cifar');
}

it('marks a run as not run where its weights cannot be had', async () => {
  vi.stubEnv('HF_HUB_CACHE', join(scratch, 'no-weights')).stubEnv('HF_HUB_OFFLINE', '1');
  onTestFinished(() => void vi.unstubAllEnvs().stubEnv('UQ_CACHE_DIR', scratch));
  const [cell] = await measure([gemJobs('Softmax')], 'accuracy');
  expect(cell).toMatchObject({
    measured: null,
    note: expect.stringMatching(/^Not run. The weights of resnet18/),
  });
});

describe.skipIf(!hasNetwork('resnet18'))('on frozen features', () => {
  it("GEM's and DS-UI's methods learn, and are attacked", async () => {
    const { featured } = protocolFor({ profile: 'cpu', seeds: [0] });
    const settings = {
      ...featured.settings,
      data: { ...sample, ood: { others } },
      network: { width: 16, hidden: 16, dropout: 0.1 },
      training: { ...featured.settings.training, batchSize: 20 },
      figures: { ood: 'others', attackRows: 2, plotRows: 12 },
      passes: 2,
    };
    const setup = { ...featured, dataset: 'fashion-sample', settings };
    const cells = [
      ...(await measure(['GEM-FI', 'RKL-PN'].map(gemJobs), 'accuracy')),
      ...(await measure([trainingJobs(setup, 'ds-ui-code')], 'own/accuracy')),
    ];
    // Chance is 33.
    for (const { measured } of cells) expect(measured.mean).toBeGreaterThan(60);
    const [attacked] = await measure([trainingJobs(setup, 'sde-net')], 'own/fgsm-0.1/entropy/auroc');
    expect(attacked.measured.runs).toBe(1);
  });

  it('an attack raises the loss of the network and the model together', async () => {
    await useBackend('wasm');
    const { inputs, labels } = await loadImages('fashion-sample', 'test', undefined, { perClass: 1 });
    const [network, model] = [
      await pretrained('resnet18', { size: 32 }),
      new SoftmaxClassifier({ classes: 10, adapt: false }),
    ];
    const features = ({ data, shape }) =>
      network.forward(tf.div(tf.tensor(Float32Array.from(data), shape), 255), {});
    await model.fit({ inputs: features(inputs), labels }, { steps: 5 });
    const likelihood = async (images) =>
      (await model.predict(features(images))).probabilities.reduce(
        (sum, row, i) => sum + Math.log(row[labels[i]]),
        0,
      );
    const attack = await prepareFgsm(model, { inputs, labels }, frozen);
    expect(await likelihood(attack(0.004))).toBeLessThan(await likelihood(inputs));
    expect(await likelihood(attack(-0.004))).toBeGreaterThan(await likelihood(inputs));
  });

  it("EReLiFM and the baselines that need views learn each class's colour through wrong labels", async () => {
    const files = {};
    for (const [domain, name] of ['a', 'b', 'c'].entries()) {
      for (const label of [0, 1, 2]) {
        for (let i = 0; i < 10; i++) {
          const [r, g, b] = [0, 1, 2].map((channel) => (channel === label ? 220 : 0) + 5 * domain + 2 * i);
          files[`pacs/${name}/${label}/${i}.png`] = await plainImage({ r, g, b }).png().toBuffer();
        }
      }
    }
    const { pacs } = setupsOf({ profile: 'cpu', seeds: [0] });
    const { task, training, recording, flow } = pacs.scale;
    const short = { ...training, steps: 100, batchSize: 16 };
    const scale = {
      ...pacs.scale,
      task: { ...task, size: 32, width: 16, validationShare: 0.2 },
      training: short,
      recording: { ...recording, batchSize: 8, learningRate: 0.01 },
      flow: { ...flow, training: short, bank: 2 },
    };
    // No rate is stored for this domain, so a run takes the middle one.
    const setup = { ...pacs, known: 2, targets: { Photo: 'c' }, scale };
    const setting = { setup, heading: 'Photo', noise: '20% sym' } as const;
    const lists = ['EReLiFM', 'DISC', 'PLM'].map((row) => planRow(row, setting));
    const dataDir = folderWith(files);
    const cells = await measure(lists, 'maxProbability.accuracy', dataDir);
    expect(cells.map(({ measured }) => measured.mean)).toEqual([100, 100, 100]);
    expect(planRow('MixStyle', setting)).toMatch(/frozen/);
    const [trial] = await measure([setupTrials(setup)[0][1].jobsAt(0.003).slice(0, 1)], 'accuracy', dataDir);
    expect(trial.measured.mean).toBe(100);
  });
});
