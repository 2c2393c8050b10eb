import {
  checkChoice,
  checkKeys,
  checkNumber,
  createRandom,
  deriveSeed,
  type Label,
  type LabelsInput,
  type ModelOutputs,
  type OutputFormat,
  type RandomState,
  readOutputs,
  UqError,
} from '@uq/tensor-utils';
import { SCORE_VERSION } from '../engine/versions.ts';
import { checkHasRows, formatOf, type NamedOutputs, readNamedOutputs } from '../input/outputs.ts';
import { readFlag, restore, restoreFormat, restoreList, type Stored, store } from '../storage/stored.ts';
import { binCountOf, binRows, type DriftSignal, LESS_SURE, signalsOf } from './signals.ts';
import { bet, capitalOf, createMartingale, restoreMartingale } from './test-martingale.ts';

/** How to watch for drift. */
export interface DriftAlarmOptions {
  /** The chance of ever sounding, however long the stream, if nothing changes. Default 0.01. */
  readonly falseAlarmRate?: number;
  /** The name of each column. Labels may then be names. */
  readonly classes?: readonly Label[];
  /**
   * Whether the reference is from cross-validation. A model that is then trained on all rows is a little surer, so only a
   * change to less sure counts. Default false.
   */
  readonly outOfFold?: boolean;
  /** Breaks ties. Default 0. */
  readonly seed?: number;
}

/** What the rows so far have shown. */
export interface DriftStatus {
  /** Once true, it stays true. */
  readonly drifted: boolean;
  /** How many new rows there have been. */
  readonly rows: number;
  /** How many there had been when the alarm sounded. Null until then. */
  readonly detectedAt: number | null;
  /** What gave the change away. Null until the alarm sounds. */
  readonly signal: DriftSignal | null;
  /** A p-value for "nothing has changed" that may be read at any time. It never rises. */
  readonly pValue: number;
}

/** Watches a stream of outputs. */
export interface DriftAlarm {
  /** Takes new rows in their order, with their labels if the reference had labels and they are known. */
  update(outputs: ModelOutputs, labels?: LabelsInput): DriftStatus;
  /** Plain data for `JSON.stringify` and {@link loadDriftAlarm}. */
  toJSON(): Stored;
}

const NO_ROWS: DriftStatus = { drifted: false, rows: 0, detectedAt: null, signal: null, pValue: 1 };

function readStatus(fields: Record<string, unknown>, signals: readonly DriftSignal[]): DriftStatus {
  const drifted = checkChoice('drifted', fields.drifted, [true, false]);
  const whole = { integer: true, min: 0 };
  return {
    drifted,
    rows: checkNumber('rows', fields.rows, whole),
    detectedAt: drifted ? checkNumber('detectedAt', fields.detectedAt, whole) : null,
    signal: drifted ? checkChoice('signal', fields.signal, signals) : null,
    pValue: checkNumber('pValue', fields.pValue, { min: 0, max: 1 }),
  };
}

/** The alarm with these fields, which are checked: a new one's, or those that it stored. */
function fromFields(format: OutputFormat, version: number, fields: Record<string, unknown>): DriftAlarm {
  const falseAlarmRate = checkNumber('falseAlarmRate', fields.falseAlarmRate, { min: 1e-50, below: 1 });
  const labelled = checkChoice('labelled', fields.labelled, [true, false]);
  const outOfFold = readFlag('outOfFold', fields.outOfFold);
  const ofAnswers = readFlag('ofAnswers', fields.ofAnswers);
  const signals = signalsOf(format, labelled, ofAnswers);
  const martingales = restoreList('martingales', fields.martingales, signals.length).map((martingale, s) =>
    restoreMartingale(martingale, binCountOf(signals[s], format)),
  );
  const random = createRandom(restoreList('random', fields.random) as unknown as RandomState);
  let status = readStatus(fields, signals);

  /** The status after one more row. Each signal has an equal part of the false-alarm rate. */
  function advance(): DriftStatus {
    const capitals = martingales.map(capitalOf);
    const largest = Math.max(...capitals);
    const rows = status.rows + 1;
    const pValue = Math.min(status.pValue, signals.length / largest);
    if (status.drifted || pValue > falseAlarmRate) return { ...status, rows, pValue };
    return { drifted: true, rows, detectedAt: rows, signal: signals[capitals.indexOf(largest)], pValue };
  }

  return {
    update(input, labels) {
      if (labels !== undefined && !labelled) {
        throw new UqError(
          'INVALID_INPUT',
          'The reference rows had no labels. Leave them out, or give them there too.',
        );
      }
      for (const bins of binRows(input, readOutputs(input, format), version, labels)) {
        for (const [s, signal] of signals.entries()) {
          const bin = bins[signal];
          if (bin !== undefined)
            bet(martingales[s], bin, random.uniform(), outOfFold ? LESS_SURE[signal] : 0);
        }
        status = advance();
      }
      return { ...status };
    },
    toJSON() {
      const always = { version, ...status, falseAlarmRate, labelled, martingales };
      const flags = { outOfFold: outOfFold || undefined, ofAnswers: ofAnswers || undefined };
      return store('drift-alarm', { ...always, ...flags, random: random.state() }, format);
    },
  };
}

/**
 * An alarm for when new outputs stop looking like the reference, by conformal test martingales. It needs no labels.
 * With labels it also notices when the same outputs are right less often.
 *
 * @param reference - The calibration data.
 * @example
 * ```js
 * import { createDriftAlarm } from '@uq/conformal';
 * const logits = Array.from({ length: 300 }, (_, row) => [0, 6 * Math.sin(row)]);
 * const lessSure = logits.map(([, logit]) => [0, logit / 4]);
 * console.log(createDriftAlarm({ logits }).update(lessSure).drifted); // true
 * ```
 */
export function createDriftAlarm(
  reference: NamedOutputs & { readonly labels?: LabelsInput },
  options: DriftAlarmOptions = {},
): DriftAlarm {
  checkKeys('options', options, ['falseAlarmRate', 'classes', 'outOfFold', 'seed']);
  const { falseAlarmRate = 0.01, outOfFold, seed = 0 } = options;
  const outputs = readNamedOutputs(reference, options);
  checkHasRows(outputs);
  const rows = binRows(reference.probabilities, outputs, SCORE_VERSION, reference.labels);
  const binsOf = (signal: DriftSignal): number[] => rows.flatMap((bins) => bins[signal] ?? []);
  const [labelled, ofAnswers] = [reference.labels !== undefined, binsOf('unfamiliarity').length > 0];
  const martingales = signalsOf(outputs, labelled, ofAnswers).map((signal) =>
    createMartingale(binsOf(signal), binCountOf(signal, outputs)),
  );
  const random = createRandom(deriveSeed(seed, 'drift')).state();
  const fields = { ...NO_ROWS, falseAlarmRate, outOfFold, labelled, ofAnswers, martingales, random };
  return fromFields(formatOf(outputs), SCORE_VERSION, fields);
}

/** The alarm that `JSON.stringify` stored, at the point where it was. */
export function loadDriftAlarm(json: unknown): DriftAlarm {
  return restore('drift-alarm', json, (stored) => fromFields(restoreFormat(stored), stored.version, stored));
}
