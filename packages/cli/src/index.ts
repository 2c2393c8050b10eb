/**
 * The `uq` program, for a package that adds commands of its own to it.
 *
 * @packageDocumentation
 */

export { backendOption } from './flags/network-options.ts';
export { choice, listOf, wholeNumber } from './flags/parsers.ts';
export { flagOf } from './flags/refuse-flags.ts';
export { createProgram } from './program/create-program.ts';
export { runProgram } from './program/run-program.ts';
