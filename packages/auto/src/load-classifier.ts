import { type Label, loadPredictor } from '@uq/conformal';
import { checkChoice, checkKeys, checkNumber, readOrRefuse } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { checkGivenAgain, readRecord, setWeights } from '@uq/tensor-utils/nn';
import { loadDetector, loadThreshold } from '@uq/tensor-utils/ood';
import type { Backbone } from '@uq/tensor-utils/train';
import { assemble, FORMAT, type Parts, type Saved } from './assemble.ts';
import { createExtractor } from './features.ts';
import { HEAD_NAMES, HEADS } from './heads.ts';
import type { TrustedClassifier } from './types.ts';

type Plain<Name extends Label> = Omit<Parts<Name>, 'head' | 'backbone'> & { hasBackbone: boolean };

function readPlain<Name extends Label>(content: Saved): Plain<Name> {
  const plain: Plain<Name> = JSON.parse(new TextDecoder().decode(content.json));
  const sets = loadPredictor<number>(plain.sets);
  checkChoice('head', plain.summary.head, HEAD_NAMES);
  checkNumber('temperature', plain.summary.temperature, { above: 0 });
  checkChoice('classes', new Set(plain.classes).size, [sets.classCount]);
  for (const side of plain.form.rowShape) checkNumber('rowShape', side, { integer: true, min: 1 });
  return {
    ...plain,
    sets,
    detector: loadDetector(plain.detector),
    threshold: loadThreshold(plain.threshold),
  };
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
  const { weights, content } = readRecord<Saved>(FORMAT, bytes);
  const { hasBackbone, ...plain } = readOrRefuse(FORMAT, () => readPlain<Name>(content));
  checkGivenAgain('backbone', hasBackbone, options.backbone);
  await ensureBackend();
  const head = await HEADS[plain.summary.head].load(content.head);
  const backbone = options.backbone && createExtractor(options.backbone, 0);
  const model = assemble({ ...plain, head, backbone });
  try {
    if (backbone) setWeights(backbone.layer, weights);
    return model;
  } catch (error) {
    model.dispose();
    throw error;
  }
}
