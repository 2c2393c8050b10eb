import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Whether something optional is present, for `describe.skipIf(!…)`.
 * `.ci/run` sets everything up and sets UQ_REQUIRE_OPTIONAL, so there its absence fails instead of skipping.
 */
export function available(what: string, present: boolean): boolean {
  if (!present && process.env.UQ_REQUIRE_OPTIONAL) throw new Error(`${what} is required, but is absent.`);
  return present;
}

/** The folder of real data sets, which is kept beside the checkout. */
export const sharedData = process.env.UQ_DATA ?? fileURLToPath(new URL('../../shared/data', import.meta.url));

export const hasSharedData = () => available(`The data folder ${sharedData}`, existsSync(sharedData));

const onPath = (name: string) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

/** Chromium's executable, from UQ_CHROMIUM or the PATH. The headless shell comes first, as it opens pages far sooner. */
export const chromiumPath =
  process.env.UQ_CHROMIUM ??
  ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .flatMap(onPath)
    .find(existsSync);

export const hasChromium = () => available('Chromium', chromiumPath !== undefined);
