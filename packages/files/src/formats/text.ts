// The one place where a user's bytes become text.
import { isAscii, isUtf8 } from 'node:buffer';
import { accessSync, constants } from 'node:fs';
import { basename } from 'node:path';
import { describeValue, UqError } from '@uq/tensor-utils';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { systemError } from '../errors/system-error.ts';
import type { GridRequest } from '../table/table.ts';
import { binaryFormat } from './other-formats.ts';
import type { TextBytes } from './text-bytes.ts';

/** One line, and its number from 1. */
export interface Line {
  at: number;
  text: string;
}

/** What messages call a file. It is an error if there is no such file. `-` is standard input. */
export function inputName(path: string): string {
  if (path === '-') return 'standard input';
  const stats = statPath(path);
  if (!stats) throw new UqError('DATA_MISSING', `${path} does not exist. Check the path.`);
  if (stats.isDirectory()) throw invalidFile(path, 'is a folder. Give a file.');
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw systemError(path, 'read', error);
  }
  return basename(path);
}

function markedEncoding(start: Buffer): string | undefined {
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) return 'utf-8';
  const isLetter = (at: number) => start[at] >= 9 && start[at ^ 1] === 0;
  if ((start[0] === 0xff && start[1] === 0xfe) || (isLetter(0) && isLetter(2))) return 'utf-16le';
  if ((start[0] === 0xfe && start[1] === 0xff) || (isLetter(1) && isLetter(3))) return 'utf-16be';
  return undefined;
}

function decoderFor(encoding: string): TextDecoder {
  const aliases: Record<string, string> = {
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
  };
  try {
    return new TextDecoder(aliases[encoding.toLowerCase()] ?? encoding);
  } catch {
    throw new UqError(
      'INVALID_OPTION',
      `--encoding is ${describeValue(encoding)}. Give a name such as utf-8, windows-1251, gbk or shift_jis.`,
    );
  }
}

/** A line as Windows-1252, if that gives accents within Latin words. Otherwise U+FFFD marks what is not UTF-8. */
function decodeWestern(bytes: Buffer): string {
  // Without `stream`, some releases of Node decode this code page as Latin-1.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const rest = text.replace(
    /(?<=[a-z])[À-ÿŒœŠšŽž]{1,2}|[À-ÿŒœŠšŽž]{1,2}(?=[a-z])|(?<![^ -~])[à€£°µ–—‘’“”…\u00a0](?![^ -~])/gi,
    '',
  );
  return /[\u0080-\uffff]/.test(rest) ? bytes.toString() : text;
}

async function* decodeUnmarked(chunks: AsyncIterable<Buffer>, onWestern: () => void): AsyncGenerator<string> {
  const decodeLine = (bytes: Buffer): string => {
    if (isUtf8(bytes)) return bytes.toString();
    const text = decodeWestern(bytes);
    if (!text.includes('\ufffd')) onWestern();
    return text;
  };
  const decode = (bytes: Buffer): string => {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString();
    const lines = bytes.toString('latin1').split(/(?<=[\r\n])/);
    return lines.map((line) => decodeLine(Buffer.from(line, 'latin1'))).join('');
  };
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    // Cut between words, or else before a character's first byte.
    const between = chunk.findLastIndex((byte) => byte <= 0x2c) + 1;
    const cut = between || chunk.findLastIndex((byte) => byte >> 6 !== 2);
    if (cut < 0 && held.length < 4) {
      held = Buffer.concat([held, chunk]);
      continue;
    }
    // Only the word that the last chunk began is copied.
    const joint = between ? chunk.findIndex((byte) => byte <= 0x2c) : Math.max(cut, 0);
    yield decode(Buffer.concat([held, chunk.subarray(0, joint)]));
    if (between) yield decode(chunk.subarray(joint, cut));
    held = Buffer.from(chunk.subarray(Math.max(cut, 0)));
  }
  yield decode(held);
}

async function* decodeAs(chunks: AsyncIterable<Buffer>, decoder: TextDecoder): AsyncGenerator<string> {
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** How many line ends a text has. */
export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A file's text in pieces, with no byte-order mark and with `\n` for every kind of line end. */
export async function* readText(
  { start, chunks }: TextBytes,
  name: string,
  { encoding, note }: GridRequest,
): AsyncGenerator<string> {
  const known = markedEncoding(start) ?? encoding;
  const binary = !/^utf-?16/i.test(known ?? '') && binaryFormat(name, start);
  if (binary) throw binary;
  const onWestern = () =>
    note(`${name} is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.`);
  let line = 1;
  let afterReturn = false;
  for await (const piece of known ? decodeAs(chunks, decoderFor(known)) : decodeUnmarked(chunks, onWestern)) {
    if (piece === '') continue;
    const rest = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    const text = rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
    afterReturn = piece.endsWith('\r');
    const fault = known === 'utf-8' && encoding ? -1 : text.indexOf('\ufffd');
    if (fault >= 0) {
      throw invalidFile(
        `${name} line ${line + countLineEnds(text.slice(0, fault))}`,
        `is not valid ${known ?? 'UTF-8'} text. Save it as UTF-8, or name its encoding, as in --encoding windows-1251 or --encoding gbk.`,
      );
    }
    line += countLineEnds(text);
    yield text;
  }
}

/** Text as batches of lines, without the empty ones. */
export async function* splitLines(pieces: AsyncIterable<string>, name: string): AsyncGenerator<Line[]> {
  let at = 1;
  let open = '';
  for await (const piece of pieces) {
    const texts = piece.split('\n');
    texts[0] = open + texts[0];
    if (texts[0].length > LIMITS.line) {
      throw overLimit(`${name} line ${at}`, LIMITS.line, 'characters', 'Put each row on a line of its own.');
    }
    open = texts.pop() as string;
    const lines: Line[] = [];
    for (const text of texts) {
      if (text !== '') lines.push({ at, text });
      at++;
    }
    if (lines.length > 0) yield lines;
  }
  if (open !== '') yield [{ at, text: open }];
}
