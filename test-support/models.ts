import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findCached } from '../packages/backbones/src/hub/cache.ts';
import { hubFolders } from '../packages/backbones/src/hub/settings.ts';
import { CATALOGUE, type PretrainedName } from '../packages/backbones/src/pretrained/catalogue.ts';
import { available } from './optional.ts';

/** Where test/examples/install-transformers.ts installs transformers.js. */
export const transformersFolder = fileURLToPath(
  new URL('../node_modules/.cache/uq-transformers', import.meta.url),
);

/** Where `uq embed` keeps the models that transformers.js downloads. */
export const textModelsFolder = join(hubFolders('').home, 'transformers.js');

/** Whether a network's weights are in the hub's cache. No test downloads them. `.ci/run` fetches ResNet-18 alone. */
export function hasNetwork(name: PretrainedName): boolean {
  const present = findCached(CATALOGUE[name]) !== undefined;
  return name === 'resnet18' ? available(`The weights of ${name}`, present) : present;
}

/** Whether transformers.js is installed, and has the default text model. */
export const hasTextModel = () =>
  available(
    'transformers.js with Xenova/all-MiniLM-L6-v2',
    existsSync(join(transformersFolder, 'node_modules/@huggingface/transformers')) &&
      existsSync(join(textModelsFolder, 'Xenova/all-MiniLM-L6-v2/onnx/model.onnx')),
  );
