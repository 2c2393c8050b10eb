import { UqError } from '../checks/errors.ts';
import { checkLogitRow } from '../checks/row-checks.ts';
import { logAddExp } from '../special/softmax.ts';
import { listSome } from './classes.ts';
import { MASK_MARKER } from './mask-marker.ts';
import type { NamedRows } from './named-rows.ts';
import type { Label } from './types.ts';

const plain = (text: Label): string => String(text).trim().toLowerCase();

/**
 * A function from a row of `top_logprobs` to each class's log-probability. Tokens that spell a class alike are summed,
 * other tokens are ignored, and a class with no token is masked. A row that names no class gives all equal odds.
 */
export function arrangeTokens(
  { rows }: NamedRows,
  name: string,
  classes: readonly Label[],
): (index: number) => Float64Array {
  const columns = new Map(
    [...classes.map(plain), ...classes.map(String)].map((text, k) => [text, k % classes.length]),
  );
  const find = (token: string) =>
    columns.get(token) ?? columns.get(token.trim()) ?? columns.get(plain(token));
  // One row, or a few, may hold nothing but other tokens.
  if (rows.length >= 9 && !rows.some((row) => row.some(([token]) => find(token) !== undefined))) {
    throw new UqError(
      'UNKNOWN_CLASS',
      `No token in ${name} is one of the classes: ${listSome(classes)}. Name each class by the token that answers it.`,
    );
  }
  return (index) => {
    const values = new Float64Array(classes.length).fill(-Infinity);
    for (const [token, logprob] of rows[index]) {
      const k = find(token);
      if (k !== undefined && logprob !== MASK_MARKER) values[k] = logAddExp(values[k], logprob);
    }
    if (values.every((value) => value === -Infinity)) values.fill(-Math.log(values.length));
    checkLogitRow(values, index, name);
    return values;
  };
}
