import { printable, progressLine } from '@uq/report';
import { checkChoice, errorMessage, UqError } from '@uq/tensor-utils';
import { DATASET_NAMES } from '../sets/catalog.ts';
import { installRelease } from './install-release.ts';
import { RELEASES } from './releases.ts';
import { instructions, presence, type Verdict, verifyDataset } from './status.ts';

/** The flags of `uq data`'s commands. */
export interface DataFlags {
  data: string;
  json?: boolean;
  all?: boolean;
  mirror?: string[];
  force?: boolean;
}

const NAME_WIDTH = Math.max(...DATASET_NAMES.map((name) => name.length));

const line = (name: string, status: string, detail: string) =>
  `${name.padEnd(NAME_WIDTH)}  ${status.padEnd(10)}  ${printable(detail)}`.trimEnd();
const checked = (names: string[]) => names.map((name) => checkChoice('The data set', name, DATASET_NAMES));
const megabytes = (bytes: number) => (bytes / 1e6).toFixed(1);

/** `uq data list`. */
export function listData({ data, json }: DataFlags): void {
  const sets = DATASET_NAMES.map((name) => presence(name, data));
  const rows = sets.map(({ name, title, status, splits }) => {
    if (status === 'present') return line(name, status, title);
    return line(name, status === 'partial' ? `${splits} only` : status, instructions(name));
  });
  console.log(json ? JSON.stringify(sets) : rows.join('\n'));
}

async function getOne(name: string, { data, mirror, force }: DataFlags): Promise<string> {
  const release = RELEASES[name];
  if (!release) {
    if (presence(name, data).status === 'present') return 'present';
    throw new UqError('DATA_MISSING', `It cannot be downloaded from here. ${instructions(name)}`);
  }
  const progress = progressLine();
  const onProgress = (received: number, total: number) =>
    progress.show(`${name}: ${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB`);
  const fetched = await installRelease(name, release, data, { mirror, force, onProgress }).finally(
    progress.clear,
  );
  return fetched > 0 ? 'downloaded' : 'present';
}

/** `uq data get`. A set that fails does not stop the others. */
export async function getData(names: string[], flags: DataFlags): Promise<void> {
  const wanted = new Set([...checked(names), ...(flags.all ? Object.keys(RELEASES) : [])]);
  if (wanted.size === 0)
    throw new UqError('INVALID_OPTION', 'Name the sets to get, or add --all. See: uq data list');
  const failed: string[] = [];
  for (const name of wanted) {
    try {
      console.log(line(name, await getOne(name, flags), ''));
    } catch (error) {
      console.error(line(name, 'failed', errorMessage(error)));
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new UqError('DATA_MISSING', `Could not get ${failed.join(', ')}.`);
}

/** `uq data verify`. Without names, it verifies whatever the data folder has. */
export async function verifyData(names: string[], { data, json }: DataFlags): Promise<void> {
  const isThere = (name: string) => {
    const { status, source } = presence(name, data);
    return status !== 'missing' && source !== 'bundled';
  };
  const wanted = names.length > 0 ? checked(names) : DATASET_NAMES.filter(isThere);
  if (wanted.length === 0) throw new UqError('DATA_MISSING', `${data} holds no data set. See: uq data list`);
  const verdicts: Verdict[] = [];
  for (const name of wanted) {
    const verdict = await verifyDataset(name, data);
    verdicts.push(verdict);
    if (!json) console.log(line(name, verdict.status, verdict.detail));
  }
  if (json) console.log(JSON.stringify(verdicts));
  const failed = verdicts.filter(({ status }) => status !== 'official' && status !== 'readable');
  if (failed.length > 0)
    throw new UqError('INVALID_FILE', `Not verified: ${failed.map(({ name }) => name).join(', ')}.`);
}
