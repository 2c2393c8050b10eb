import { nodeModules, readIfThere } from './download/node-modules.ts';

const variable = (name: string): string | undefined => globalThis.process?.env?.[name] || undefined;
const isSet = (name: string): boolean => /^(1|on|yes|true)$/i.test(variable(name) ?? '');
const pathVariable = (name: string) => variable(name)?.replace(/^~(?=$|[\\/])/, nodeModules().os.homedir);

function hubHome(): string {
  const { os, path } = nodeModules();
  const caches = pathVariable('XDG_CACHE_HOME') ?? path.join(os.homedir(), '.cache');
  return path.resolve(pathVariable('HF_HOME') ?? path.join(caches, 'huggingface'));
}

/** What the variables of the hub's Python client say about downloads. */
export function hubSettings() {
  return {
    endpoint: (variable('HF_ENDPOINT') ?? 'https://huggingface.co').replace(/\/+$/, ''),
    offline: isSet('HF_HUB_OFFLINE') || isSet('TRANSFORMERS_OFFLINE'),
    quiet: isSet('HF_HUB_DISABLE_PROGRESS_BARS'),
    /** How long a download may stand still, in seconds. */
    timeout: Number(variable('HF_HUB_DOWNLOAD_TIMEOUT')) || 30,
    /** How long the hub may take to say which version of a file it has. */
    askTimeout: Number(variable('HF_HUB_ETAG_TIMEOUT')) || 10,
  };
}

/** A repository's folder in the hub's cache, as its Python client places it. */
export function repoFolder(repo: string): string {
  const { path } = nodeModules();
  const cache =
    pathVariable('HF_HUB_CACHE') ?? pathVariable('HUGGINGFACE_HUB_CACHE') ?? path.join(hubHome(), 'hub');
  return path.resolve(cache, `models--${repo.replaceAll('/', '--')}`);
}

/** The user's token: from a variable, or else from the file that `hf auth login` writes. Node only. */
export function hubToken(): string | undefined {
  if (isSet('HF_HUB_DISABLE_IMPLICIT_TOKEN')) return undefined;
  const file = pathVariable('HF_TOKEN_PATH') ?? nodeModules().path.join(hubHome(), 'token');
  const token = variable('HF_TOKEN') ?? variable('HUGGING_FACE_HUB_TOKEN') ?? readIfThere(file)?.toString();
  return token?.replace(/\s/g, '') || undefined;
}
