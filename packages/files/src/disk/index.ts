/**
 * Files on disk and in zip archives: writing them whole, and errors that name the file and the remedy.
 *
 * @packageDocumentation
 */

export { damagedFile, invalidFile } from '../errors/invalid-file.ts';
export { systemError } from '../errors/system-error.ts';
export { type CsvField, csvLine } from '../formats/csv-line.ts';
export { lines } from '../formats/lines.ts';
export { listZip, streamEntry, type ZipEntry } from '../zip/list-zip.ts';
export { fileSource, withReader } from './byte-source.ts';
export { hashFile } from './hash-file.ts';
export { statPath } from './stat-path.ts';
export { checkWritable, writeWhole } from './write-whole.ts';
