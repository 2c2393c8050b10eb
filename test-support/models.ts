import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasCachedWeights, type PretrainedName, pretrainedNames } from '@uq/backbones';
import { available } from './optional.ts';

/** Where test/examples/install-transformers.ts installs transformers.js. */
export const transformersFolder = fileURLToPath(
  new URL('../node_modules/.cache/uq-transformers', import.meta.url),
);

/** Where scripts/fetch-models.ts puts the text model for transformers.js. */
export const textModelsFolder = fileURLToPath(
  new URL('../node_modules/.cache/uq-text-models', import.meta.url),
);

const cached = await Promise.all(pretrainedNames.map((name) => hasCachedWeights(name)));

/** Whether a network's weights are in the hub's cache. No test downloads them. `.ci/run` fetches ResNet-18 alone. */
export function hasNetwork(name: PretrainedName): boolean {
  const present = cached[pretrainedNames.indexOf(name)];
  return name === 'resnet18' ? available(`The weights of ${name}`, present) : present;
}

/** Whether scripts/fetch-models.ts has fetched the default text model. */
export const hasTextModel = () =>
  available(
    'Xenova/all-MiniLM-L6-v2',
    existsSync(join(textModelsFolder, 'Xenova/all-MiniLM-L6-v2/onnx/model.onnx')),
  );
