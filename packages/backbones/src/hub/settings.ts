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
    fs: process.getBuiltinModule('fs'),
    os: process.getBuiltinModule('os'),
    path: process.getBuiltinModule('path'),
  };
}

const variable = (name: string): string | undefined => globalThis.process?.env?.[name] || undefined;
const isSet = (name: string): boolean => /^(1|on|yes|true)$/i.test(variable(name) ?? '');

/**
 * What the variables of the hub's Python client say about downloads.
 *
 * @internal
 */
export function hubSettings() {
  return {
    endpoint: (variable('HF_ENDPOINT') ?? 'https://huggingface.co').replace(/\/+$/, ''),
    token: isSet('HF_HUB_DISABLE_IMPLICIT_TOKEN') ? undefined : variable('HF_TOKEN'),
    offline: isSet('HF_HUB_OFFLINE') || isSet('TRANSFORMERS_OFFLINE'),
    xet: !isSet('HF_HUB_DISABLE_XET'),
    quiet: isSet('HF_HUB_DISABLE_PROGRESS_BARS'),
    /** How long a download may stand still, in seconds. */
    timeout: Number(variable('HF_HUB_DOWNLOAD_TIMEOUT')) || 30,
  };
}

/**
 * The hub's home folder, and a repository's folder in its cache, as its Python client places them.
 *
 * @internal
 */
export function hubFolders(repo: string): { home: string; repo: string } {
  const { os, path } = nodeModules();
  const folder = (name: string) => variable(name)?.replace(/^~(?=$|[\\/])/, os.homedir);
  const home =
    folder('HF_HOME') ??
    path.join(folder('XDG_CACHE_HOME') ?? path.join(os.homedir(), '.cache'), 'huggingface');
  const cache = folder('HF_HUB_CACHE') ?? folder('HUGGINGFACE_HUB_CACHE') ?? path.join(home, 'hub');
  return { home: path.resolve(home), repo: path.resolve(cache, `models--${repo.replaceAll('/', '--')}`) };
}
