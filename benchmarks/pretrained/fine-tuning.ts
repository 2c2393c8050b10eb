// ResNet-18 on two domains of PACS: fine-tuned, beside the best linear head on its frozen features.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pretrained } from '@uq/backbones';
import { defaultCacheDir, embedImages } from '@uq/embed';
import { writeWhole } from '@uq/files/disk';
import { folderSet, foldersOf, imageItems, listImages, orderClasses } from '@uq/files/images';
import { useBackend } from '@uq/tensor-utils/backend';
import { accuracy } from '@uq/tensor-utils/metrics';
import { type LabelledData, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { LabelledImages } from '../../packages/bench/src/data/images/batches.ts';
import { fileSet, loadSet } from '../../packages/bench/src/data/images/image-set.ts';
import { splitValidation } from '../../packages/bench/src/data/images/stratified.ts';
import { sharedData } from '../../test-support/optional.ts';
import { printTable, type Target } from '../support/report.ts';

const DOMAINS = ['art_painting', 'cartoon'];
/** The side that the images are stored at. */
const SIZE = 160;
const TUNING = {
  steps: 300,
  batchSize: 16,
  learningRate: 3e-4,
  schedule: 'one-cycle',
  augment: { flip: true },
  precision: 'bfloat16',
} as const;

type Parts<Part> = Record<'train' | 'validation' | 'test', Part>;

async function loadParts(): Promise<Parts<LabelledImages>> {
  const files = listImages(join(sharedData, 'pacs.zip')).filter((file) =>
    DOMAINS.includes(foldersOf(file)[1]),
  );
  const classes = files.map((file) => foldersOf(file)[2]);
  const all = await loadSet(fileSet(folderSet(files, classes, orderClasses(classes))), { size: SIZE });
  const { train: rest, validation: test } = splitValidation(all, 0.2, 0);
  return { ...splitValidation(rest, 0.125, 0), test };
}

/** Percent right, of the validation rows and of the test rows. */
async function measure(
  model: SoftmaxClassifier,
  { validation, test }: Parts<LabelledData>,
): Promise<number[]> {
  const score = async ({ inputs, labels }: LabelledData) =>
    100 * accuracy((await model.predict(inputs, { batchSize: 32 })).probabilities, labels);
  const scores = [await score(validation), await score(test)];
  model.dispose();
  return scores;
}

/** The head is chosen on the validation rows, among the default and three rates. */
async function frozen(parts: Parts<LabelledImages>): Promise<number[]> {
  const embed = async ({ inputs, labels }: LabelledImages) => ({
    inputs: await embedImages(
      imageItems(inputs),
      { model: 'resnet18', size: SIZE },
      { cacheDir: defaultCacheDir() },
    ),
    labels,
  });
  const features = {
    train: await embed(parts.train),
    validation: await embed(parts.validation),
    test: await embed(parts.test),
  };
  const results: number[][] = [];
  const longer = [0.001, 0.003, 0.01].map(
    (learningRate) => ({ learningRate, epochs: 40, schedule: 'cosine' }) as const,
  );
  for (const options of [{}, ...longer]) {
    const model = new SoftmaxClassifier({ classes: parts.train.classNames.length });
    await model.fit(features.train, options);
    results.push(await measure(model, features));
  }
  return results.reduce((best, result) => (result[0] > best[0] ? result : best));
}

async function fineTuned(parts: Parts<LabelledImages>): Promise<number[]> {
  const backbone = await pretrained('resnet18', { size: SIZE });
  const model = new SoftmaxClassifier({ classes: parts.train.classNames.length, backbone });
  // A stopped run resumes.
  const file = join(defaultCacheDir(), 'fine-tuning.safetensors');
  const checkpoints = {
    everySteps: 50,
    save: (bytes: Uint8Array) => writeWhole(file, bytes),
    resume: existsSync(file) ? readFileSync(file) : undefined,
  };
  await model.fit({ inputs: parts.train.inputs, labels: parts.train.labels }, { ...TUNING, checkpoints });
  const scores = await measure(model, parts);
  rmSync(file);
  backbone.dispose();
  return scores;
}

/** 70% of the rows train, 10% validate and 20% test. */
export async function compareFineTuning(): Promise<Target[]> {
  await useBackend('auto');
  const parts = await loadParts();
  const results = {
    [`frozen, at ${SIZE} pixels`]: await frozen(parts),
    [`fine-tuned for ${TUNING.steps} steps, at ${SIZE} pixels`]: await fineTuned(parts),
  };
  printTable([
    [
      'ResNet-18',
      `${parts.validation.labels.length} validation rows, %`,
      `${parts.test.labels.length} test rows, %`,
    ],
    ...Object.entries(results).map(([name, scores]) => [name, ...scores.map((score) => score.toFixed(1))]),
  ]);
  const [plain, tuned] = Object.values(results).map(([, test]) => test);
  return [
    {
      name: 'fine-tuned, above frozen',
      measured: tuned - plain,
      atLeast: 0.1,
      unit: ' points',
    },
  ];
}
