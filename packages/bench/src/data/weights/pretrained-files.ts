import { statSync } from 'node:fs';
import { join } from 'node:path';
import { checkChoice } from '@uq/tensor-utils';
import { dataMissing } from '../sets/data-missing.ts';

const NAMES = ['resnet18', 'vit-b-16'] as const;

/** The backbones that take torchvision's ImageNet weights. */
export type PretrainedName = (typeof NAMES)[number];

/** Whether a run's backbone is one of them. */
export function isPretrained(name: string | null): name is PretrainedName {
  return NAMES.some((known) => known === name);
}

/** The file of a backbone's weights, as a list. Throws `DATA_MISSING`, saying what to put where. */
export function pretrainedFiles(name: PretrainedName, dataDir: string | undefined): string[] {
  const relative = `weights/${checkChoice('The pretrained backbone', name, NAMES)}.safetensors`;
  const file = dataDir === undefined ? undefined : join(dataDir, relative);
  if (file && statSync(file, { throwIfNoEntry: false })?.isFile()) return [file];
  throw dataMissing(`The pretrained ${name}`, `torchvision's state dict at ${relative}`, dataDir);
}
