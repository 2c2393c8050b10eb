import { basename, join } from 'node:path';
import { readLabels, UqError } from '@uq/tensor-utils';
import { dataMissing } from './data-missing.ts';
import { readNpy } from './formats/npy.ts';
import { findAll } from './sets/dataset.ts';

/** A classifier's outputs on labelled rows. */
export interface LogitSet {
  kind: 'logits' | 'probabilities';
  outputs: { data: Float32Array | Float64Array; shape: [number, number] };
  labels: Int32Array;
}

/** The files whose content decides {@link loadLogits}. Throws `DATA_MISSING`, saying what to put where. */
export function logitFiles(name: string, dataDir: string | undefined): string[] {
  const wanted = [[`${name}.logits.npy`, `${name}.probs.npy`], `${name}.labels.npy`];
  const files = dataDir === undefined ? undefined : findAll(join(dataDir, 'logits'), wanted);
  if (files) return files;
  throw dataMissing(name, `${name}.logits.npy (or .probs.npy) and ${name}.labels.npy in logits/`, dataDir);
}

async function readLogitSet([outputFile, labelFile]: string[]): Promise<LogitSet> {
  const [{ data, shape }, labels] = await Promise.all([readNpy(outputFile), readNpy(labelFile)]);
  if (shape.length !== 2) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${basename(outputFile)} has the shape [${shape.join(', ')}]. Save it as [rows, classes].`,
    );
  }
  const [rows, classes] = shape;
  const isFloat = data instanceof Float32Array || data instanceof Float64Array;
  return {
    kind: outputFile.endsWith('.probs.npy') ? 'probabilities' : 'logits',
    outputs: { data: isFloat ? data : Float64Array.from(data), shape: [rows, classes] },
    labels: readLabels(labels, rows, classes, basename(labelFile)),
  };
}

/** Loads `logits/<name>.logits.npy` or `.probs.npy`, with `.labels.npy`, from the data folder. */
export async function loadLogits(name: string, dataDir: string | undefined): Promise<LogitSet> {
  return readLogitSet(logitFiles(name, dataDir));
}
