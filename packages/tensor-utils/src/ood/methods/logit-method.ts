import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { type MatrixInput, readMatrix } from '../../core/input/matrix.ts';
import { Fitted, type Method } from '../base/method.ts';
import { required } from '../base/read-outputs.ts';

/** Options of the scores that go through a softmax. */
export interface TemperatureOptions {
  /** Divides the logits. Default 1. */
  temperature?: number;
}

/** The checked temperature. */
export function readTemperature(options: TemperatureOptions): number {
  checkKeys('options', options, ['temperature']);
  return checkNumber('temperature', options.temperature ?? 1, { above: 0 });
}

/** A bare score as a method. It learns only the number of classes, if it is shown logits. */
export function logitMethod(
  score: (logits: MatrixInput, options: TemperatureOptions) => number[],
  optionKeys: readonly string[] = ['temperature'],
): Method<TemperatureOptions> {
  return {
    optionKeys,
    fit: (data, options) =>
      new Fitted({
        temperature: readTemperature(options),
        classes: data?.logits ? readMatrix(data.logits, 'logits').columns : 0,
      }),
    open(fitted) {
      const temperature = fitted.number('temperature', { above: 0 });
      const classes = fitted.number('classes', { integer: true, min: 0 });
      return (outputs) => {
        const logits = required(outputs, 'logits');
        const { rows, columns } = readMatrix(logits, 'logits');
        if (classes === 0 || rows === 0 || columns === classes) return score(logits, { temperature });
        throw new UqError(
          'CLASS_COUNT_MISMATCH',
          `logits has ${columns} classes, but the detector was fitted on ${classes}. Give the same model's logits.`,
        );
      };
    },
  };
}
