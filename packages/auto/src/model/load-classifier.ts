import type { Label } from '@uq/conformal';
import { loadRecordEncoder } from '@uq/embed/records';
import { checkKeys, checkNumber, readOrRefuse } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { checkGivenAgain, readRecord, setWeights } from '@uq/tensor-utils/nn';
import { loadThreshold } from '@uq/tensor-utils/ood';
import type { Backbone } from '@uq/tensor-utils/train';
import type { TrustedClassifier } from '../base/types.ts';
import { createExtractor } from '../data/features.ts';
import type { DenseLayer } from '../heads/dense-layers.ts';
import { assemble, FORMAT } from './assemble.ts';
import { loadScorer, readVersion1, type Version1 } from './version-1.ts';
import { createScorer, readVersion2, type Version2 } from './version-2.ts';

/** What is saved beside a backbone's weights. Version 1 has `head`, and version 2 has `layers`. */
interface Content {
  json: Uint8Array;
  head?: Uint8Array;
  layers: DenseLayer[];
}

function readJson({ json, head, layers }: Content) {
  const stored = JSON.parse(new TextDecoder().decode(json));
  checkNumber('temperature', stored.summary.temperature, { above: 0 });
  stored.threshold = loadThreshold(stored.threshold);
  if (stored.encoder) stored.encoder = loadRecordEncoder(stored.encoder);
  else for (const side of stored.form.rowShape) checkNumber('rowShape', side, { integer: true, min: 1 });
  const parts = head ? readVersion1(stored) : readVersion2(stored, layers);
  return { parts, hasBackbone: stored.hasBackbone as boolean };
}

/** Opens what `save` returned. If it was fitted with a backbone, give one of the same form: it gets the saved weights. */
export async function loadClassifier<Name extends Label = Label>(
  bytes: Uint8Array | ArrayBuffer,
  options: {
    /** A network of the form of the one that was given to fit. */
    backbone?: Backbone;
  } = {},
): Promise<TrustedClassifier<Name>> {
  checkKeys('options', options, ['backbone']);
  const { weights, content } = readRecord<Content>(FORMAT, bytes);
  const { parts, hasBackbone } = readOrRefuse(FORMAT, () => readJson(content));
  checkGivenAgain('backbone', hasBackbone, options.backbone);
  await ensureBackend();
  const earlier =
    content.head && (await loadScorer(parts as Version1, content.head, new Uint8Array(bytes).slice()));
  const backbone = options.backbone && createExtractor(options.backbone, 0);
  const scorer = earlier ?? createScorer(parts as Version2<Label>, content.layers, backbone?.layer);
  const model = assemble(parts, scorer, backbone) as TrustedClassifier<Name>;
  try {
    if (backbone) setWeights(backbone.layer, weights);
    return model;
  } catch (error) {
    model.dispose();
    throw error;
  }
}
