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

const VISIBLE = /[!-\uffff]/;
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

/** The values that follow each other in a text or, with `inList`, the items of the one list that it is. */
export async function* splitJson(pieces: AsyncIterable<string>, name: string, inList: boolean) {
  // A value ends at a comma or a line end outside its own brackets, where `depth` is 0, or with the list that holds it.
  let depth = inList ? -1 : 0;
  let [inString, escaped, listEnded] = [false, false, false];
  // The value whose end is yet to come: its line, what earlier pieces held of it, and how large it is.
  let [at, text, lists, items] = [1, '', 0, 0];
  const refusal = (problem: string) => invalidFile(`${name} line ${at}`, problem);
  const tooLarge = (limit: number, unit: string) =>
    overLimit(`The value at ${name} line ${at}`, limit, unit, AS_ARRAYS);

  for await (const piece of pieces) {
    const values: JsonValue[] = [];
    let start = 0;
    for (let i = 0; i < piece.length; i++) {
      const character = piece[i];
      // A string cannot go on past its line, which `JSON.parse` will say.
      if (inString && character !== '\n') {
        inString = escaped || character !== '"';
        escaped = !escaped && character === '\\';
      } else if (listEnded && character > ' ')
        throw refusal('goes on after the list has ended. If each line is a row, name the file .jsonl.');
      else if (inString || (depth <= 0 && (inList ? ',\n]' : ',\n').includes(character))) {
        text += piece.slice(start, i);
        if (VISIBLE.test(text)) values.push({ at, text, value: parseJson(text, name, at) });
        at += countLineEnds(text + character);
        [start, text, lists, items] = [i + 1, '', 0, 0];
        listEnded ||= character === ']';
      } else if (character === '"') inString = true;
      else if (character === ',') items++;
      else if (character === ']' || character === '}') depth = Math.max(0, depth - 1);
      else if (character === '[' || character === '{') {
        lists++;
        if (++depth === 0) start = i + 1;
        if (depth > LIMITS.nesting) throw tooLarge(LIMITS.nesting, 'levels of nesting');
      }
    }
    text += piece.slice(start);
    if (text.length > LIMITS.jsonValue) throw tooLarge(LIMITS.jsonValue, 'characters');
    if (lists > LIMITS.jsonLists) throw tooLarge(LIMITS.jsonLists, 'lists and objects');
    if (items > LIMITS.jsonItems) throw tooLarge(LIMITS.jsonItems, 'values');
    if (values.length > 0) yield values;
  }
  if (depth > 0 || listEnded !== inList)
    throw refusal('is cut short: a bracket is never closed. Repair it, or export it again.');
  if (VISIBLE.test(text)) yield [{ at, text, value: parseJson(text, name, at) }];
}
