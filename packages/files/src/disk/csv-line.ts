/** A field of a CSV line. */
export type CsvField = string | number | boolean | null | undefined;

function csvField(value: CsvField): string {
  // `String` would put each number in a cache of V8's, where a million row numbers linger as 24 MB of garbage.
  if (Number.isFinite(value)) return JSON.stringify(value);
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet runs text that starts with one of these as a formula, unless an apostrophe comes first.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. Text stays text in a spreadsheet. */
export function csvLine(fields: readonly CsvField[]): string {
  return `${fields.map(csvField).join(',')}\n`;
}
