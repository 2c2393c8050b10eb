import { basename, join } from 'node:path';
import type { PretrainedName } from '@uq/backbones';
import {
  computeOutputs,
  defaultCacheDir,
  embedImages,
  type ModelOutputs,
  onnxFiles,
  openOnnxClassifier,
} from '@uq/embed';
import { readNpy } from '@uq/files';
import { imageItems, modelLabels, openImageFolder } from '@uq/files/images';
import { readLabels, UqError } from '@uq/tensor-utils';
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

async function readLogitSet([outputFile, labelFile]: string[]): Promise<LogitSet> {
  const [{ data, shape }, labels] = await Promise.all([readNpy(outputFile), readNpy(labelFile)]);
  if (shape.length !== 2) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${basename(outputFile)} has the shape [${shape.join(', ')}]. Save it as [rows, classes].`,
    );
  }
  const [rows, classes] = shape;
  const isFloat = data instanceof Float32Array || data instanceof Float64Array;
  return {
    kind: outputFile.endsWith('.probs.npy') ? 'probabilities' : 'logits',
    outputs: { data: isFloat ? data : Float64Array.from(data), shape: [rows, classes] },
    labels: readLabels(labels, rows, classes, basename(labelFile)),
  };
}

/**
 * Loads `logits/<name>.logits.npy` or `.probs.npy`, with `.labels.npy`, from the data folder. An ImageNet set that is
 * not stored is computed from `models/<model>.onnx` and the images, or by a network from the hub, and cached.
 */
export async function loadLogits(name: string, dataDir: string | undefined): Promise<LogitSet> {
  const files = logitFiles(name, dataDir);
  if (files[0].endsWith('.npy')) return readLogitSet(files);
  const [images, model] = files;
  const set = openImageFolder(images);
  const [items, cache] = [imageItems(set.files), { cacheDir: defaultCacheDir() }];
  const network = hubNetworkOf(name);
  if (network) {
    const labels = modelLabels(set, 1000);
    const outputs = await embedImages(items, { model: network, logits: true }, cache);
    return { kind: 'logits', outputs, labels };
  }
  const classifier = await openOnnxClassifier(model, { defaultSize: recipeFor(name)?.size });
  try {
    const labels = modelLabels(set, classifier.width);
    const computed = await computeOutputs(classifier, items, cache);
    return { ...computed, labels };
  } finally {
    await classifier.release();
  }
}
