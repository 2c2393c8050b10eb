// JSON and JSON Lines as a stream of values, so that neither has to fit in memory. This only finds where values
// end, and `JSON.parse` does the rest: @streamparser/json takes twice as long and stream-json five times, both in more
// memory, and both refuse the NaN and Infinity that Python writes.

import { errorMessage, type UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { countLineEnds } from './text.ts';

/** A value, the line on which it begins, and its text. */
export interface JsonValue {
  at: number;
  value: unknown;
  text: string;
}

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

/** Finds where values end, a piece of text at a time. */
class Splitter {
  private line = 1;
  private depth = 0;
  private lists = 0;
  private items = 0;
  private inString = false;
  private escaped = false;
  /** The start of the open value, from earlier pieces. */
  private held = '';
  private startLine = 0;
  private list: 'absent' | 'ahead' | 'open' | 'closed';

  constructor(
    private readonly name: string,
    inList: boolean,
  ) {
    this.list = inList ? 'ahead' : 'absent';
  }

  /** The values that end in `piece`. */
  push(piece: string): JsonValue[] {
    const values: JsonValue[] = [];
    let start = 0;
    for (let i = 0; i < piece.length; i++) {
      const character = piece[i];
      if (this.startLine > 0 && this.ends(character)) {
        const text = this.held + piece.slice(start, i);
        this.checkSize(text.length);
        values.push({ at: this.startLine, value: parseJson(text, this.name, this.startLine), text });
        this.lists = 0;
        this.items = 0;
        this.held = '';
        this.startLine = 0;
      }
      if (this.startLine === 0 && this.begins(character)) {
        start = i;
        this.startLine = this.line;
      }
      if (this.startLine > 0) this.track(character);
      if (character === '\n') this.line++;
    }
    if (this.startLine > 0) this.held += piece.slice(start);
    this.checkSize(this.held.length);
    return values;
  }

  /** The last value, if no line end follows it. */
  finish(): JsonValue[] {
    const values = this.push('\n');
    if (this.startLine === 0 && this.list !== 'open') return values;
    throw invalidFile(
      `${this.name} line ${this.startLine || this.line - 1}`,
      'is cut short: a bracket is never closed. Repair it, or export it again.',
    );
  }

  private checkSize(length: number): void {
    if (length > LIMITS.jsonValue) throw this.tooLarge(LIMITS.jsonValue, 'characters');
    if (this.lists > LIMITS.jsonLists) throw this.tooLarge(LIMITS.jsonLists, 'lists and objects');
    if (this.items > LIMITS.jsonItems) throw this.tooLarge(LIMITS.jsonItems, 'values');
  }

  private tooLarge(limit: number, unit: string, remedy = 'Save it as JSON Lines or .npz.'): UqError {
    return overLimit(`The value at ${this.name} line ${this.startLine}`, limit, unit, remedy);
  }

  private ends(character: string): boolean {
    return (
      this.depth <= 0 && !this.inString && (character === '\n' || character === ',' || character === ']')
    );
  }

  private begins(character: string): boolean {
    if (character <= ' ' || character === ',') return false;
    if (this.list === 'closed') {
      throw invalidFile(
        `${this.name} line ${this.line}`,
        'goes on after the list has ended. If each line is a row, name the file .jsonl.',
      );
    }
    if (this.list === 'ahead') this.list = 'open';
    else if (this.list === 'open' && character === ']') this.list = 'closed';
    else return true;
    return false;
  }

  private track(character: string): void {
    if (this.inString) {
      if (character === '\n')
        throw invalidFile(`${this.name} line ${this.line}`, 'has a quote that is never closed. Repair it.');
      this.inString = this.escaped || character !== '"';
      this.escaped = !this.escaped && character === '\\';
    } else if (character === '"') this.inString = true;
    else if (character === ',') this.items++;
    else if (character === '[' || character === '{') {
      this.lists++;
      if (++this.depth > LIMITS.nesting)
        throw this.tooLarge(LIMITS.nesting, 'levels of nesting', 'Give each row as a flat list.');
    } else if (character === ']' || character === '}') this.depth--;
  }
}

/** The values that follow each other in a text or, with `inList`, the items of the one list that it is. */
export async function* splitJson(
  pieces: AsyncIterable<string>,
  name: string,
  inList: boolean,
): AsyncGenerator<JsonValue[]> {
  const splitter = new Splitter(name, inList);
  for await (const piece of pieces) {
    const values = splitter.push(piece);
    if (values.length > 0) yield values;
  }
  const last = splitter.finish();
  if (last.length > 0) yield last;
}
