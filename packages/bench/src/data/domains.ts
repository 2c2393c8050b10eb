import { checkChoice } from '@uq/tensor-utils';
import { datasetFiles, describeDataset } from './catalog.ts';
import { dataMissing } from './data-missing.ts';
import { type Domain, type DomainSplit, openDomainFolder } from './folders/domain-folder.ts';
import { type LoadOptions, loadSet } from './image-set.ts';
import type { LabelledImages } from './labelled-images.ts';
import { DOMAIN_SETS } from './sets/domain-sets.ts';

/** The domains of a set such as PACS, sorted by name. Nothing is decoded until it is read. */
export function openDomains(name: string, dataDir: string | undefined): Domain[] {
  checkChoice('The data set', name, Object.keys(DOMAIN_SETS));
  // As DomainBed does, so that the rows are those of published results.
  const acceptTruncated = true;
  return openDomainFolder(datasetFiles(name, dataDir)[0], acceptTruncated);
}

/** Loads one domain into memory. Throws `DATA_MISSING` if the set, the domain or the split is absent. */
export async function loadDomain(
  name: string,
  domain: string,
  split: DomainSplit,
  dataDir: string | undefined,
  options: LoadOptions = {},
): Promise<LabelledImages> {
  checkChoice('split', split, ['all', 'train', 'validation', 'test']);
  const domains = openDomains(name, dataDir);
  const found = domains.find((candidate) => candidate.name === domain);
  const set = found?.splits[split];
  if (set) return loadSet(set, options);
  const { title, expects } = describeDataset(name);
  const what = found
    ? `The ${split} split of ${title}'s domain ${domain}`
    : `The domain ${domain} of ${title}, which has ${domains.map((other) => other.name).join(', ')},`;
  throw dataMissing(what, expects, dataDir);
}
