import { chromium } from 'playwright-core';
import { chromiumPath } from './optional.ts';

/** Headless Chromium with its own background traffic turned off. */
export function launchBrowser(args: string[] = []) {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...args,
    ],
  });
}
