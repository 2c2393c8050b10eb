import { checkChoice } from '@uq/tensor-utils';
import { datasetFiles } from './catalog.ts';
import { type Domain, openDomainFolder } from './domain-folder.ts';
import { DOMAIN_SETS } from './domain-sets.ts';

/** The domains of a set such as PACS, sorted by name. Nothing is decoded until it is read. */
export function openDomains(name: string, dataDir: string | undefined): Domain[] {
  checkChoice('The data set', name, Object.keys(DOMAIN_SETS));
  // As DomainBed does, so that the rows are those of published results.
  const acceptTruncated = true;
  return openDomainFolder(datasetFiles(name, dataDir)[0], acceptTruncated);
}
