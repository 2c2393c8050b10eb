import { type Label, loadPredictor } from '@uq/conformal';
import { loadRecordEncoder } from '@uq/embed/records';
import { GemClassifier } from '@uq/gem';
import { MogmmClassifier } from '@uq/mogmm';
import { checkChoice, checkKeys, checkNumber, readOrRefuse } from '@uq/tensor-utils';
import { ensureBackend } from '@uq/tensor-utils/backend';
import { checkGivenAgain, readRecord, setWeights } from '@uq/tensor-utils/nn';
import { loadDetector, loadThreshold } from '@uq/tensor-utils/ood';
import { type Backbone, SoftmaxClassifier } from '@uq/tensor-utils/train';
import type { TrustedClassifier } from '../base/types.ts';
import { createExtractor } from '../data/features.ts';
import { assemble, FORMAT, type Head, type Networks, type Plain } from './assemble.ts';
import { checksumOf, type SavedArrays } from './checksum.ts';
import { describeGuarantee } from './summarize-fit.ts';

/** What is saved beside a backbone's weights. Version 1 has no checksum. */
type Content = SavedArrays & Pick<Networks, 'layers'> & { checksum?: number };
type Stored<Name extends Label> = Plain<Name> & { hasBackbone: boolean; detector?: Plain<Name>['distance'] };

/** The heads of version 1, each of which is a file of its own. */
const HEADS: Record<string, { new (options: never): Head; load(bytes: Uint8Array): Promise<Head> }> = {
  softmax: SoftmaxClassifier,
  mogmm: MogmmClassifier,
  gem: GemClassifier,
};

/** Version 1 has one detector, whose score stands as it is, and a shorter summary. */
function upgrade<Name extends Label>({ detector, ...stored }: Stored<Name>): Stored<Name> {
  if (!detector) return stored;
  const promised = {
    ...stored.summary,
    heldOut: 'split',
    promise: 'given',
    noiseRate: 0,
    copies: 0,
  } as const;
  const summary = {
    ...promised,
    trials: promised.trials.map((trial) => ({ ...trial, cleaned: true, rows: promised.rows.validation })),
    guarantee: describeGuarantee(promised),
    expectedWrong: stored.suspects.reduce((sum, { probability }) => sum + probability, 0),
  };
  return { ...stored, summary, distance: detector, units: [{ lowest: 0, spread: 1 }] };
}

function readPlain<Name extends Label>({ json, head, layers }: Content): Stored<Name> {
  const plain = upgrade<Name>(JSON.parse(new TextDecoder().decode(json)));
  const sets = head && loadPredictor<number>(plain.sets);
  checkChoice('classes', new Set(plain.classes).size, [sets?.classCount ?? plain.cutoffs.length]);
  checkNumber('temperature', plain.summary.temperature, { above: 0 });
  checkChoice('The count of units', plain.units.length, [head ? 1 : 2]);
  if (head) checkChoice('head', plain.summary.head, Object.keys(HEADS));
  else
    checkChoice('scaling', plain.scaling.spreads.length * layers[0].bias.length, [layers[0].weights.length]);
  if (!plain.encoder)
    for (const side of plain.form?.rowShape ?? [0]) checkNumber('rowShape', side, { integer: true, min: 1 });
  const encoder = plain.encoder && loadRecordEncoder(plain.encoder);
  return {
    ...plain,
    sets,
    encoder,
    distance: loadDetector(plain.distance),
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
  const { weights, content } = readRecord<Content>(FORMAT, bytes);
  const plain = readOrRefuse(FORMAT, () => {
    if (content.checksum !== undefined)
      checkChoice('Its checksum', checksumOf(content, weights), [content.checksum]);
    return readPlain<Name>(content);
  });
  checkGivenAgain('backbone', plain.hasBackbone, options.backbone);
  await ensureBackend();
  const head = content.head && (await HEADS[plain.summary.head].load(content.head));
  const backbone = options.backbone && createExtractor(options.backbone, 0);
  const model = assemble(plain, { backbone, layers: content.layers, head });
  try {
    if (backbone) setWeights(backbone.layer, weights);
    return model;
  } catch (error) {
    model.dispose();
    throw error;
  }
}
