// JSON and JSON Lines as a stream of values, so that neither has to fit in memory. This only finds where values
// end, and `JSON.parse` does the rest: @streamparser/json takes twice as long and stream-json five times, both in more
// memory, and both refuse the NaN and Infinity that Python writes.

import { errorMessage } from '@uq/tensor-utils';
import { countLineEnds } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';

/** A value, the line on which it begins, and its text. */
export interface JsonValue {
  at: number;
  value: unknown;
  text: string;
}

const AS_ARRAYS = 'Save it as .npz, or as JSON Lines of flat lists.';
/** Strings, so as to pass over them; what Python writes for numbers that JSON lacks; and ids too long for a float. */
const AWKWARD = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?Infinity|NaN|(?<![\d.eE+-])-?\d{16,}(?![\d.eE]))/g;

/** Parses JSON that begins on line `at`. NaN, Infinity and whole numbers of 16 digits or more come as strings. */
function parseJson(text: string, name: string, at = 1): unknown {
  const awkward = /NaN|Infinity|[\s:,[]-?\d{16}/.test(text);
  try {
    return JSON.parse(awkward ? text.replace(AWKWARD, (whole, bare) => (bare ? `"${bare}"` : whole)) : text);
  } catch (error) {
    const reason = errorMessage(error);
    const line = at + countLineEnds(text.slice(0, Number(/position (\d+)/.exec(reason)?.[1] ?? 0)));
    const cause = reason.replace(/( in JSON)? at position.*| is not valid JSON/s, '').replace(/\s+/g, ' ');
    throw invalidFile(`${name} line ${line}`, `is not valid JSON (${cause}). Repair it, or export it again.`);
  }
}

/**
 * An object with its keys in the order of the file. JavaScript sorts keys that are whole numbers, which would reorder
 * the rows of a shuffled table. Such keys come with a NUL before them, which `cleanName` drops.
 */
export function inFileOrder({ text }: JsonValue): Record<string, unknown> {
  return parseJson(text.replace(/(?<=[{,]\s{0,99}")(?=\d+"\s*:)/g, '\\u0000'), '') as Record<string, unknown>;
}

/** A value whose end is yet to come. `text` is what earlier pieces held of it. */
const openValue = (at: number) => ({
  at,
  text: '',
  depth: 0,
  lists: 0,
  items: 0,
  inString: false,
  escaped: false,
});

/** Follows a value through `piece` from `start` on, and gives where it ends, or -1. */
function follow(value: ReturnType<typeof openValue>, piece: string, start: number, name: string): number {
  const fail = (limit: number, unit: string) =>
    overLimit(`The value at ${name} line ${value.at}`, limit, unit, AS_ARRAYS);
  let end = -1;
  for (let i = start; i < piece.length && end < 0; i++) {
    const character = piece[i];
    if (value.inString) {
      // A string cannot go on past its line, which `JSON.parse` will say.
      if (character === '\n') end = i;
      value.inString = value.escaped || character !== '"';
      value.escaped = !value.escaped && character === '\\';
    } else if (value.depth <= 0 && ',]\n'.includes(character)) end = i;
    else if (character === '"') value.inString = true;
    else if (character === ',') value.items++;
    else if (character === ']' || character === '}') value.depth--;
    else if (character === '[' || character === '{') {
      value.lists++;
      if (++value.depth > LIMITS.nesting) throw fail(LIMITS.nesting, 'levels of nesting');
    }
  }
  value.text += piece.slice(start, end < 0 ? undefined : end);
  if (value.text.length > LIMITS.jsonValue) throw fail(LIMITS.jsonValue, 'characters');
  if (value.lists > LIMITS.jsonLists) throw fail(LIMITS.jsonLists, 'lists and objects');
  if (value.items > LIMITS.jsonItems) throw fail(LIMITS.jsonItems, 'values');
  return end;
}

/** The values that follow each other in a text or, with `inList`, the items of the one list that it is. */
export async function* splitJson(
  pieces: AsyncIterable<string>,
  name: string,
  inList: boolean,
): AsyncGenerator<JsonValue[]> {
  let list = inList ? 'ahead' : 'absent';
  let line = 1;
  let open: ReturnType<typeof openValue> | undefined;
  const finish = ({ at, text }: { at: number; text: string }) => ({
    at,
    text,
    value: parseJson(text, name, at),
  });
  for await (const piece of pieces) {
    const values: JsonValue[] = [];
    for (let i = 0; i < piece.length; i++) {
      if (!open && (piece[i] <= ' ' || piece[i] === ',')) line += Number(piece[i] === '\n');
      else if (list === 'closed')
        throw invalidFile(
          `${name} line ${line}`,
          'goes on after the list has ended. If each line is a row, name the file .jsonl.',
        );
      else if (list === 'ahead') list = 'open';
      else if (!open && list === 'open' && piece[i] === ']') list = 'closed';
      else {
        open ??= openValue(line);
        const end = follow(open, piece, i, name);
        if (end < 0) break;
        values.push(finish(open));
        line += countLineEnds(open.text);
        open = undefined;
        i = end - 1;
      }
    }
    if (values.length > 0) yield values;
  }
  if (list === 'open' || (open && open.depth > 0))
    throw invalidFile(
      `${name} line ${open?.at ?? line}`,
      'is cut short: a bracket is never closed. Repair it, or export it again.',
    );
  if (open) yield [finish(open)];
}
