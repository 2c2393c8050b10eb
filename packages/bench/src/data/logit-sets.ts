import { join } from 'node:path';
import type { PretrainedName } from '@uq/backbones';
import {
  computeOutputs,
  defaultCacheDir,
  type ModelOutputs,
  onnxFiles,
  openImageEmbedder,
  openOnnxClassifier,
} from '@uq/embed';
import { readOutputs } from '@uq/files';
import { imageItems, modelLabels, openImageFolder } from '@uq/files/images';
import { datasetFiles, describeDataset } from './sets/catalog.ts';
import { dataMissing, findAll } from './sets/dataset.ts';

/** A classifier's outputs on labelled rows. */
export interface LogitSet extends ModelOutputs {
  labels: Int32Array;
}

/** The ImageNet classifiers of the ECP paper. */
const MODELS = 'resnext101 resnet152 resnet101 resnet50 resnet18 densenet161 vgg16 shufflenet inception';

/** How a set named `imagenet-val-<model>` or `imagenet-v2-<model>` can be computed where it is not stored. */
function recipeFor(name: string): { dataset: string; model: string; size: number } | undefined {
  const [, dataset, model] = /^(imagenet-val|imagenet-v2)-(.+)$/.exec(name) ?? [];
  if (!MODELS.split(' ').includes(model)) return undefined;
  // The side of the input is for exports that leave it free.
  return { dataset, model: `models/${model}.onnx`, size: model === 'inception' ? 299 : 224 };
}

/** The network from the hub whose logits on the ImageNet sample a set of this name is. */
export function hubNetworkOf(name: string): PretrainedName | undefined {
  return /^imagenet-sample-(resnet18|resnet50|vit-b-16)$/.exec(name)?.[1] as PretrainedName | undefined;
}

/** The files or folders whose content decides {@link loadLogits}. Throws `DATA_MISSING`, saying what to put where. */
export function logitFiles(name: string, dataDir: string | undefined): string[] {
  if (hubNetworkOf(name)) return datasetFiles('imagenet-sample', dataDir);
  const recipe = recipeFor(name);
  if (dataDir !== undefined) {
    const outputs = [`${name}.logits.npy`, `${name}.probs.npy`];
    const stored = findAll(join(dataDir, 'logits'), [outputs, `${name}.labels.npy`]);
    if (stored) return stored;
    const model = recipe && findAll(dataDir, [recipe.model]);
    const images = model && describeDataset(recipe.dataset).locate(dataDir, 'test');
    if (images) return [...images, ...onnxFiles(model[0])];
  }
  const otherwise = recipe ? `, or ${recipe.model} and the images at ${recipe.dataset}/<class>/` : '';
  throw dataMissing(
    name,
    `${name}.logits.npy (or .probs.npy) and ${name}.labels.npy in logits/${otherwise}`,
    dataDir,
  );
}

/**
 * Loads `logits/<name>.logits.npy` or `.probs.npy`, with `.labels.npy`, from the data folder. An ImageNet set that is
 * not stored is computed from `models/<model>.onnx` and the images, or by a network from the hub, and cached.
 */
export async function loadLogits(name: string, dataDir: string | undefined): Promise<LogitSet> {
  const [source, second] = logitFiles(name, dataDir);
  if (source.endsWith('.npy')) {
    const input = source.endsWith('.probs.npy') ? 'probabilities' : 'logits';
    const { kind, matrix, labels } = await readOutputs(source, { labels: second, input });
    return { kind, outputs: matrix, labels };
  }
  const set = openImageFolder(source);
  const [network, cache] = [hubNetworkOf(name), { cacheDir: defaultCacheDir() }];
  const classifier = await (network
    ? openImageEmbedder({ model: network, logits: true }, cache)
    : openOnnxClassifier(second, { defaultSize: recipeFor(name)?.size }));
  try {
    const labels = modelLabels(set, classifier.width);
    return { ...(await computeOutputs(classifier, imageItems(set.files), cache)), labels };
  } finally {
    await classifier.release();
  }
}
