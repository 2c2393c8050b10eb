// The quick way through lines of delimited text, in WebAssembly. Whatever is unusual is left to the general way.
import { wasmBase64 } from './scanner.generated.ts';

/** How a table's lines are written, and which of its columns are wanted as numbers and as text. */
export interface Layout {
  delimiter: string;
  decimalComma: boolean;
  width: number;
  values: readonly number[];
  texts: readonly number[];
}

/** What assembly/index.ts exports. */
interface Scanner extends Record<'FREE' | 'POWERS' | 'MAX_POWER', { value: number }> {
  memory: WebAssembly.Memory;
  readLines(...addressesAndSizes: number[]): void;
}

const PAGE = 2 ** 16;
const QUOTE = 34;

/** A power of ten as the sum of two floats, the larger first. */
function powerOfTen(power: number): number[] {
  const shift = Math.max(0, 120 - Math.floor(power * Math.log2(10)));
  const scaled = ((10n ** BigInt(Math.max(power, 0))) << BigInt(shift)) / 10n ** BigInt(Math.max(-power, 0));
  return [Number(scaled), Number(scaled - BigInt(Number(scaled)))].map(
    (part) => part / Number(1n << BigInt(shift)),
  );
}

function startScanner(): Scanner | null {
  try {
    const module = new WebAssembly.Module(Buffer.from(wasmBase64, 'base64'));
    const scanner = new WebAssembly.Instance(module).exports as unknown as Scanner;
    const most = scanner.MAX_POWER.value;
    const powers = Array.from({ length: 2 * most + 1 }, (_, k) => powerOfTen(k - most));
    new Float64Array(scanner.memory.buffer, scanner.POWERS.value).set(powers.flat());
    return scanner;
  } catch {
    // WebAssembly may be turned off, or lack the address space that it reserves.
    return null;
  }
}

let scanner: Scanner | null | undefined;

/** Fills `values`, `[lines, values]`, and `texts`, `[texts][lines]`. Gives the lines that it could not read. */
export function scanLines(
  lines: readonly string[],
  layout: Layout,
  values: Float64Array,
  texts: string[][],
): number[] {
  const { delimiter, width } = layout;
  const mark = layout.decimalComma ? ',' : '.';
  if (scanner === undefined) scanner = startScanner();
  if (!scanner || mark === delimiter) return [...lines.keys()];
  const { memory } = scanner;
  // No line has this character: every line end has become \n.
  const text = lines.join('\r');
  const valuesAt = 8 * Math.ceil(scanner.FREE.value / 8);
  const spansAt = valuesAt + values.byteLength;
  const stride = 2 * (1 + texts.length);
  const slotsAt = spansAt + 4 * stride * lines.length;
  const textAt = slotsAt + 4 * width;
  const lacking = textAt + 3 * text.length + 64 - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE));

  const slots = new Int32Array(memory.buffer, slotsAt, width).fill(0);
  for (let k = 0; k < layout.values.length; k++) slots[layout.values[k]] = k + 1;
  for (let k = 0; k < texts.length; k++) slots[layout.texts[k]] = -k - 1;
  // A column that is wanted twice has only one slot.
  if (slots.filter(Boolean).length < layout.values.length + texts.length) return [...lines.keys()];
  const bytes = Buffer.from(memory.buffer);
  const length = bytes.write(text, textAt, 3 * text.length);
  bytes.write('\r', textAt + length, 1);
  const [separator, point] = [delimiter.charCodeAt(0), mark.charCodeAt(0)];
  scanner.readLines(
    textAt,
    lines.length,
    slotsAt,
    width,
    separator,
    point,
    valuesAt,
    layout.values.length,
    spansAt,
    texts.length,
  );

  values.set(new Float64Array(memory.buffer, valuesAt, values.length));
  const spans = new Uint32Array(memory.buffer, spansAt, stride * lines.length);
  const declined: number[] = [];
  for (let row = 0; row < lines.length; row++) {
    if (spans[row * stride] === 0) declined.push(row);
    else {
      for (let k = 0, at = row * stride + 2; k < texts.length; k++, at += 2) {
        const cell =
          length === text.length
            ? text.slice(spans[at] - textAt, spans[at + 1] - textAt)
            : bytes.toString('utf8', spans[at], spans[at + 1]);
        texts[k][row] =
          spans[at] > textAt && bytes[spans[at] - 1] === QUOTE ? cell.replaceAll('""', '"') : cell;
      }
    }
  }
  return declined;
}
