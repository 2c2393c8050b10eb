/** The lines of a text file that are not blank, trimmed. It is UTF-8, or the UTF-16 that PowerShell writes. */
export function lines(text: Buffer): string[] {
  return text
    .toString(text[0] === 0xff && text[1] === 0xfe ? 'utf16le' : 'utf8')
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
}
