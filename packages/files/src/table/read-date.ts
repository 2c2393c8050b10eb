// Dates as spreadsheets write them, as ISO 8601 text.

/** Whether 01/02/2024 is in February or in January. */
export type DateOrder = 'day-first' | 'month-first';

const ISO = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.]*(Z|[-+]\d\d(:?\d\d)?)?)?$/;
const TIME = /,?[ T](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)?(?: ?UTC|Z)?$/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const YEAR = '(?<year>\\d{4}|\\d\\d)';
/** Dots always put the day first. They need a year of four digits or a month of two, which a version number lacks. */
const FORMS = [
  '(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)',
  `(?<day>\\d\\d?)\\.(?<month>\\d\\d|\\d(?=\\.\\d{4}))\\.${YEAR}`,
  `(?<day>\\d\\d?)[- ](?<month>[a-z]{3})[a-z]*\\.?[- ]${YEAR}`,
  `(?<month>[a-z]{3})[a-z]*\\.? (?<day>\\d\\d?),? ${YEAR}`,
  `(?<first>\\d\\d?)[-/](?<second>\\d\\d?)[-/]${YEAR}`,
].map((form) => new RegExp(`^${form}$`, 'i'));

const twoDigits = (value: number | string): string => String(value).padStart(2, '0');

/** The date that some text spells in this order, if any. */
export function readDate(text: string, order: DateOrder): string | undefined {
  if (ISO.test(text)) return Number.isNaN(Date.parse(text.slice(0, 10))) ? undefined : text;
  const [, hour, minute, second = '', half] = TIME.exec(text) ?? [];
  const parts = FORMS.map((form) => form.exec(text.replace(TIME, ''))?.groups).find(Boolean);
  if (!parts) return undefined;
  const inOrder = order === 'day-first' ? [parts.first, parts.second] : [parts.second, parts.first];
  const [day, month] = parts.day ? [parts.day, parts.month] : inOrder;
  // A year of two digits is from 1969 to 2068, as in POSIX.
  const year = parts.year.length > 2 ? parts.year : `${Number(parts.year) < 69 ? 20 : 19}${parts.year}`;
  const date = `${year}-${twoDigits(Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1)}-${twoDigits(day)}`;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const iso = hour ? `${date}T${twoDigits(hours)}:${minute}${second}` : date;
  return Number.isNaN(Date.parse(iso)) ? undefined : iso;
}

/** The order in which more of these texts are dates, if there is one. */
export function findDateOrder(texts: readonly string[]): DateOrder | undefined {
  const count = (order: DateOrder) => texts.filter((text) => readDate(text, order)).length;
  const lead = count('day-first') - count('month-first');
  return lead === 0 ? undefined : lead > 0 ? 'day-first' : 'month-first';
}
