import { readFile } from 'node:fs/promises';
import type { Tensor } from '@tensorflow/tfjs-core';
import { type AfterStage, pretrained, resnet18, type StagedLayer, vit, vitPath } from '@uq/backbones';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { type ForwardContext, Layer, loadTorchWeights, standardize } from '@uq/tensor-utils/nn';
import { type PretrainedName, pretrainedFiles } from './pretrained-files.ts';

/** A network behind ImageNet's standardisation, so that it takes pixels from 0 to 1. */
class TorchvisionBackbone extends Layer {
  readonly input = standardize([0.485, 0.456, 0.406], [0.229, 0.224, 0.225]);

  constructor(readonly body: StagedLayer) {
    super();
  }

  forward(x: Tensor, context: ForwardContext, afterStage?: AfterStage): Tensor {
    return this.body.forward(this.input.forward(x, context), context, afterStage);
  }
}

const resnetPath = (name: string): string | undefined => (name.startsWith('fc.') ? undefined : name);

/** A backbone with torchvision's weights if the data folder has them, and else the hub's. The caller disposes it. */
export async function pretrainedBackbone(
  name: PretrainedName,
  dataDir: string | undefined,
): Promise<StagedLayer> {
  const [file] = pretrainedFiles(name, dataDir);
  if (file === undefined) return pretrained(name);
  const bytes = await readFile(file);
  await ensureBackend();
  const [body, rename] =
    name === 'resnet18' ? [resnet18({ stem: 'imagenet' }), resnetPath] : [vit(), vitPath];
  loadTorchWeights(body, bytes, { rename });
  return new TorchvisionBackbone(body);
}
