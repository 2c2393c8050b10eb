import { UqError } from '@uq/tensor-utils';

/** Whether this is Node, and not a browser. */
export const inNode = (): boolean => globalThis.process?.versions?.node !== undefined;

/** Node's own modules are fetched at run time, so that a browser bundle never sees an import of one. */
export function nodeModules() {
  if (!globalThis.process?.getBuiltinModule) {
    const message = 'Reading weights from disk needs Node 20.16, 22.3 or later. Give them as bytes.';
    throw new UqError('BACKEND_UNAVAILABLE', message);
  }
  return {
    crypto: process.getBuiltinModule('crypto'),
    fs: process.getBuiltinModule('fs'),
    os: process.getBuiltinModule('os'),
    path: process.getBuiltinModule('path'),
  };
}

/** A file's bytes, or `undefined` if it is absent or cannot be read. */
export function readIfThere(path: string) {
  const { fs } = nodeModules();
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}
