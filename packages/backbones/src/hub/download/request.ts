import { errorMessage, UqError } from '@uq/tensor-utils';
import type { Response } from 'undici';

/** A request's headers, and how it copes with a bad connection. */
export interface RequestOptions {
  /** Their names are in lower case. `authorization` does not follow a redirect to another host. */
  headers?: Record<string, string>;
  /** Further tries after a busy or failing server, a lost connection or silence. Default 5. */
  retries?: number;
  /** Milliseconds before the first retry, unless the server names a time. It doubles with each. Default 1,000. */
  retryDelay?: number;
  /** Milliseconds of silence that end a try. Default 60,000. */
  stallTimeout?: number;
}

/** In a variable, so that a bundler for browsers does not follow it. */
const UNDICI = 'undici';

const RETRIED_STATUSES = [408, 429, ...Array.from({ length: 100 }, (_, i) => 500 + i)];
/** A host that cannot be reached at all is not among these, so that a machine with no network hears of it at once. */
const RETRIED_ERRORS = [
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'UND_ERR_SOCKET',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
];

/** As for curl, a proxy's address may lack its scheme. */
function proxyOf(name: 'HTTP_PROXY' | 'HTTPS_PROXY'): string {
  const given = process.env[name.toLowerCase()] || process.env[name] || '';
  const address = given === '' || given.includes('://') ? given : `http://${given}`;
  if (address === '' || URL.canParse(address)) return address;
  // The value is not shown, since it may hold a password.
  throw new UqError('INVALID_OPTION', `${name} is not an address. Give one such as http://proxy:3128.`);
}

/** Why a request failed. `fetch` keeps the reason a level or two down. */
export function reasonOf(error: unknown): string {
  if (error instanceof Error && error.cause) return reasonOf(error.cause);
  const { statusCode = 0, code } = error as { statusCode?: number; code?: string };
  return statusCode >= 400 ? `HTTP ${statusCode}` : errorMessage(error) || String(code);
}

/**
 * Sends a request, through the environment's proxy if it has one for the address, and lets `read` use the response.
 * undici retries it, and resumes a body that breaks off. A HEAD request does not follow redirects. Node only.
 */
export async function request<Result>(
  method: 'GET' | 'HEAD',
  url: string,
  { headers, retries = 5, retryDelay = 1000, stallTimeout = 60_000 }: RequestOptions,
  read: (response: Response) => Result | Promise<Result>,
): Promise<Result> {
  const undici: typeof import('undici') = await import(/* @vite-ignore */ /* webpackIgnore: true */ UNDICI);
  const agent = new undici.EnvHttpProxyAgent({
    httpProxy: proxyOf('HTTP_PROXY'),
    httpsProxy: proxyOf('HTTPS_PROXY'),
    // Many proxies tunnel to port 443 alone, so plain HTTP is forwarded.
    proxyTunnel: false,
    headersTimeout: stallTimeout,
    bodyTimeout: stallTimeout,
  });
  const retry = undici.interceptors.retry({
    maxRetries: retries,
    minTimeout: retryDelay,
    maxTimeout: 60_000,
    statusCodes: RETRIED_STATUSES,
    errorCodes: RETRIED_ERRORS,
  });
  try {
    const response = await undici.fetch(url, {
      method,
      headers: { ...headers, 'accept-encoding': 'identity' },
      redirect: method === 'HEAD' ? 'manual' : 'follow',
      dispatcher: agent.compose(retry),
    });
    return await read(response);
  } finally {
    await agent.destroy();
  }
}
