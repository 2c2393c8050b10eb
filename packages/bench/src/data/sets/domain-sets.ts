import { folderDataset } from './dataset.ts';

const domainSet = (title: string, folders: string[]) =>
  folderDataset(title, folders, '<domain>/[<split>/]<class>/');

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
