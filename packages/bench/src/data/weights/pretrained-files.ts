import { statSync } from 'node:fs';
import { join } from 'node:path';

const HUB_REPOS = { resnet18: 'timm/resnet18.a1_in1k', 'vit-b-16': 'google/vit-base-patch16-224' };

/** The backbones that start from ImageNet weights. */
export type PretrainedName = keyof typeof HUB_REPOS;

/** Whether a run's backbone is one of them. */
export function isPretrained(name: string | null): name is PretrainedName {
  return name !== null && Object.hasOwn(HUB_REPOS, name);
}

const relativePath = (name: PretrainedName) => `weights/${name}.safetensors`;

/** The data folder's file of torchvision's weights, as a list. Where it is empty, the hub's weights are used. */
export function pretrainedFiles(name: PretrainedName, dataDir: string | undefined): string[] {
  const file = dataDir === undefined ? undefined : join(dataDir, relativePath(name));
  return file && statSync(file, { throwIfNoEntry: false })?.isFile() ? [file] : [];
}

/** Says which weights a backbone starts from, for a table's notes. */
export function describeWeights(name: PretrainedName, dataDir: string | undefined): string {
  return pretrainedFiles(name, dataDir).length > 0
    ? `The weights are those of ${relativePath(name)}, in torchvision's form.`
    : `The weights are ${HUB_REPOS[name]}, from the Hugging Face hub.`;
}
