import { UqError } from '../../core/checks/errors.ts';
import type { ClassifierOutputs } from '../../core/outputs/types.ts';
import { Fitted, type Method } from '../base/method.ts';
import { readLogits, required, scoreLogits } from '../base/read-outputs.ts';
import type { NetworkOutputs } from '../base/types.ts';
import { readTemperature, type TemperatureOptions } from './logit-scores.ts';

/** The logits, or else the probabilities under their name. */
function outputsOf(outputs: NetworkOutputs): ClassifierOutputs {
  return outputs?.probabilities && !outputs.logits
    ? { probabilities: outputs.probabilities }
    : required(outputs, 'logits');
}

/** How many classes every row has. 0 where that is not fixed. */
function countClasses(outputs: ClassifierOutputs): number {
  const { rows, named, classCount } = readLogits(outputs);
  return rows === 0 || named === 'tokens' ? 0 : classCount;
}

/** A bare score as a method. It learns only the number of classes, if it is shown logits. */
export function logitMethod(
  score: (logits: ClassifierOutputs, options: TemperatureOptions) => number[],
  optionKeys: readonly string[] = ['temperature'],
): Method<TemperatureOptions> {
  return {
    optionKeys,
    fit: (data, options) =>
      new Fitted({
        temperature: readTemperature(options),
        classes: data?.logits || data?.probabilities ? countClasses(outputsOf(data)) : 0,
      }),
    scorer(fitted) {
      const temperature = fitted.number('temperature', { above: 0 });
      const classes = fitted.number('classes', { integer: true, min: 0 });
      return (outputs) => {
        const logits = outputsOf(outputs);
        const columns = countClasses(logits);
        if (classes === 0 || columns === 0 || columns === classes) return score(logits, { temperature });
        // Format version 1 could hold a sigmoid column as a single class, and such a detector keeps its scores.
        const read = readLogits(logits);
        if (classes === 1 && read.columns === 1) {
          const single = scoreLogits(read, (row) => row[1] - row[0]).map((z) => [z, -Infinity]);
          return score(single, { temperature });
        }
        throw new UqError(
          'CLASS_COUNT_MISMATCH',
          `logits has ${columns} classes, but the detector was fitted on ${classes}. Give the same model's logits.`,
        );
      };
    },
  };
}
