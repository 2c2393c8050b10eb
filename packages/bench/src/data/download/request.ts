import { UqError } from '@uq/tensor-utils';
import { packageVersion } from '../../package/package-info.ts';

/** Node's own `fetch` ignores these. As for curl, a proxy's address may lack its scheme. */
function proxyOf(name: 'HTTP_PROXY' | 'HTTPS_PROXY'): string {
  const given = process.env[name.toLowerCase()] || process.env[name] || '';
  const address = given === '' || given.includes('://') ? given : `http://${given}`;
  if (address === '' || URL.canParse(address)) return address;
  // The value is not shown, since it may hold a password.
  throw new UqError('INVALID_OPTION', `${name} is not an address. Give one such as http://proxy:3128.`);
}

/**
 * Gets an address, through the environment's proxy if it has one for it, and under our own name: Zenodo refuses
 * Node's. Abort the signal when done, which frees the connection.
 */
export async function request(
  url: string,
  ownHeaders: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  const headers = { ...ownHeaders, 'user-agent': `uq-bench/${packageVersion()}` };
  const [httpProxy, httpsProxy] = [proxyOf('HTTP_PROXY'), proxyOf('HTTPS_PROXY')];
  if (!httpProxy && !httpsProxy) return fetch(url, { headers, signal });
  const undici = await import('undici');
  // Many proxies tunnel to port 443 alone, so plain HTTP is forwarded.
  const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false });
  signal.addEventListener('abort', () => dispatcher.destroy());
  return (await undici.fetch(url, { headers, signal, dispatcher })) as unknown as Response;
}
