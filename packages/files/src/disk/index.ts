/**
 * What commands need around their files: writing one whole or not at all, errors that name the file and the remedy,
 * and lines of text and CSV. It loads no parser.
 *
 * @packageDocumentation
 */

export { damagedFile, invalidFile } from '../errors/invalid-file.ts';
export { checkFitsInMemory } from '../errors/limits.ts';
export { systemError } from '../errors/system-error.ts';
export { type CsvField, csvLine } from './csv-line.ts';
export { hashFile } from './hash-file.ts';
export { statPath } from './stat-path.ts';
export { lines } from './text.ts';
export { checkWritable, destination, writeWhole } from './write-whole.ts';
