import { statSync } from 'node:fs';
import { join } from 'node:path';
import { checkChoice } from '@uq/tensor-utils';
import { dataMissing } from '../data/data-missing.ts';

/** The backbones that take torchvision's ImageNet weights. */
export type PretrainedName = 'resnet18' | 'vit-b-16';

/** The file of a backbone's weights, as a list. Throws `DATA_MISSING`, saying what to put where. */
export function pretrainedFiles(name: PretrainedName, dataDir: string | undefined): string[] {
  const relative = `weights/${checkChoice('The pretrained backbone', name, ['resnet18', 'vit-b-16'])}.safetensors`;
  const file = dataDir === undefined ? undefined : join(dataDir, relative);
  if (file && statSync(file, { throwIfNoEntry: false })?.isFile()) return [file];
  throw dataMissing(`The pretrained ${name}`, `torchvision's state dict at ${relative}`, dataDir);
}
