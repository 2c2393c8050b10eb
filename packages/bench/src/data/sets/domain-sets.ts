import { type Dataset, findTree } from './dataset.ts';

/** `folders` are the names that the set's releases unpack to. Messages give the first. */
function domainSet(title: string, folders: string[]): Dataset {
  return {
    title,
    expects: `its images at ${folders[0]}/<domain>/[<split>/]<class>/, or the same in ${folders[0]}.zip`,
    splits: ['train', 'test'],
    locate: (dataDir) => findTree(dataDir, folders),
  };
}

/** The sets of several domains with the same classes. */
export const DOMAIN_SETS = {
  pacs: domainSet('PACS', ['pacs', 'PACS']),
  'digits-dg': domainSet('Digits-DG', ['digits_dg', 'digits-dg']),
  'digits-dg-like': domainSet('Digits-DG stand-in (USPS for SYN)', ['digits-dg-like']),
  'terra-incognita': domainSet('TerraIncognita', ['terra_incognita', 'terra-incognita']),
  'office-home': domainSet('OfficeHome', [
    'office_home',
    'office-home',
    'office_home_dg',
    'OfficeHomeDataset_10072016',
  ]),
  vlcs: domainSet('VLCS', ['VLCS', 'vlcs']),
};
