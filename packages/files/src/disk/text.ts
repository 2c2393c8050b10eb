// The one place where a user's bytes become text.
import { isAscii } from 'node:buffer';
import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';

/** One line, and its number from 1. */
export interface Line {
  at: number;
  text: string;
}

/** Windows' names for code pages that `TextDecoder` knows by others. */
const ALIASES: Record<string, string> = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };

/** The encoding that a text's first bytes declare: by a byte-order mark, or by two ASCII characters in UTF-16. */
export function declaredEncoding(start: Buffer): string | undefined {
  const text = start.toString('latin1');
  if (/^\xef\xbb\xbf/.test(text)) return 'utf-8';
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(text)) return 'utf-16le';
  return /^(\xfe\xff|(\0[\t-~]){2})/.test(text) ? 'utf-16be' : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(ALIASES[encoding.toLowerCase()] ?? encoding, { fatal: true });
  } catch {
    throw new UqError(
      'INVALID_OPTION',
      `--encoding is ${describeValue(encoding)}. Give a name such as utf-8, windows-1252, gbk or shift_jis.`,
    );
  }
}

/** How many line ends a text has. */
export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * A file's text in pieces, with no byte-order mark and with `\n` for every kind of line end. A code page is never
 * guessed: a table has too few words for that, and a wrong guess garbles the names of classes.
 */
export async function* readText(
  chunks: AsyncIterable<Buffer>,
  name: string,
  encoding = 'utf-8',
): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  let line = 1;
  function decode(chunk?: Buffer): string {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      const [good] = new TextDecoder(decoder.encoding).decode(chunk).split(/(?<!^\ufffd*)\ufffd/);
      throw invalidFile(
        `${name} line ${line + countLineEnds(good)}`,
        `is not valid ${decoder.encoding.toUpperCase()} text. Save it as "CSV UTF-8", or name its code page: --encoding windows-1252 for Western Europe and the Americas, or one such as windows-1250, windows-1251, gbk or shift_jis.`,
      );
    }
  }
  let lastByte = 0;
  let afterReturn = false;
  for await (const chunk of chunks) {
    // ASCII needs no decoder, unless that holds the start of a character.
    const piece =
      encoding === 'utf-8' && lastByte < 0x80 && isAscii(chunk) ? chunk.toString('latin1') : decode(chunk);
    lastByte = chunk.at(-1) ?? lastByte;
    if (piece === '') continue;
    const rest = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    const text = rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
    afterReturn = piece.endsWith('\r');
    line += countLineEnds(text);
    yield text;
  }
  // This throws if the last character is cut short.
  decode();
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
    const batch = texts.map((text) => ({ at: at++, text })).filter(({ text }) => text !== '');
    if (batch.length > 0) yield batch;
  }
  if (open !== '') yield [{ at, text: open }];
}

/** The lines of a small text file that are not blank, trimmed. It is UTF-8 or UTF-16, and `name` is for the error. */
export function lines(bytes: Buffer, name = 'A list of names'): string[] {
  try {
    const text = decoderFor(declaredEncoding(bytes.subarray(0, 4)) ?? 'utf-8').decode(bytes);
    return text
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .filter(Boolean);
  } catch (error) {
    throw invalidFile(name, 'is not valid UTF-8 or UTF-16 text. Save it as UTF-8.', error);
  }
}
