import type { Frozen } from '../../data/features.ts';

/** The network under the cpu profile's heads for CIFAR, SVHN and Tiny ImageNet. */
export const FROZEN_RESNET: Frozen = { network: 'resnet18', size: 160 };

/** Names a frozen network, and what it leaves untested, for a table's notes. */
export function frozenNote({ network, size }: Frozen): string {
  const name = { resnet18: 'ResNet-18', 'vit-b-16': 'ViT-B/16' }[network];
  return (
    `The features are those of a frozen ImageNet ${name} at ${size} × ${size}, in bfloat16 where the processor has it. ` +
    'That tests heads and losses, not the training of a backbone.'
  );
}
