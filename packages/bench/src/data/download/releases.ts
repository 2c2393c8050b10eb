import { posix } from 'node:path';
import { idxFileNames } from '../sets/mnist-family.ts';

/** One file of an official release. */
export interface ReleaseFile {
  /** Where it is, in the order to try. */
  urls: readonly string[];
  algorithm: 'md5' | 'sha256';
  checksum: string;
  /** Relative to the data folder: the file itself or, for an archive, the folder that it is unpacked to. */
  target: string;
  /** For an archive, the folder in it that holds the data. */
  unpack?: string;
}

function plain(url: string, checksum: string, folder = ''): ReleaseFile {
  return { urls: [url], algorithm: 'md5', checksum, target: posix.join(folder, posix.basename(url)) };
}

function archive(url: string, checksum: string, folder: string): ReleaseFile {
  return { urls: [url], algorithm: 'md5', checksum, target: folder, unpack: folder };
}

function idxFiles(folder: string, bases: string[], checksums: string[]): ReleaseFile[] {
  return [...idxFileNames('train'), ...idxFileNames('test')].map((name, i) => ({
    ...plain(name, checksums[i], folder),
    urls: bases.map((base) => base + name),
  }));
}

const MNIST_HOSTS = [
  'https://ossci-datasets.s3.amazonaws.com/mnist/',
  'https://storage.googleapis.com/cvdf-datasets/mnist/',
];
const FASHION_HOSTS = [
  'http://fashion-mnist.s3-website.eu-central-1.amazonaws.com/',
  'https://raw.githubusercontent.com/zalandoresearch/fashion-mnist/master/data/fashion/',
];
const TORONTO = 'https://www.cs.toronto.edu/~kriz/';
const STANFORD = 'http://ufldl.stanford.edu/housenumbers/';
const CODH = 'http://codh.rois.ac.jp/kmnist/dataset/kmnist/';
/** Its owners have one host, which has been down for weeks at a time. `id_` asks the archive for the bytes as they were. */
const KMNIST_HOSTS = [CODH, `https://web.archive.org/web/2024id_/${CODH}`];

/**
 * The sets that can be downloaded, by their names in the catalog. The checksums of the MNIST family and of SVHN are
 * torchvision's. Those of the archives are the ones that other public loaders pin, several agreeing on each.
 */
export const RELEASES: Readonly<Record<string, readonly ReleaseFile[] | undefined>> = {
  mnist: idxFiles('mnist', MNIST_HOSTS, [
    'f68b3c2dcbeaaa9fbdd348bbdeb94873',
    'd53e105ee54ea40749a09fcbcd1e9432',
    '9fb629c4189551a2d022fa330f9573f3',
    'ec29112dd5afa0611ce80d1b7f02629c',
  ]),
  'fashion-mnist': idxFiles('fashion-mnist', FASHION_HOSTS, [
    '8d4fb7e6c68d591d4c3dfef9ec88bf0d',
    '25c81989df183df01b3e8a0aad5dffbe',
    'bef4ecab320f06d8554ea6380940ec79',
    'bb300cfdad3c16e7a12a480ee83cd310',
  ]),
  kmnist: idxFiles('kmnist', KMNIST_HOSTS, [
    'bdb82020997e1d708af4cf47b453dcf7',
    'e144d726b3acfaa3e44228e80efcd344',
    '5c965bf0a639b31b8f53240b1b52f4d7',
    '7320c461ea6c1c855c0b718fb2a4b134',
  ]),
  'cifar-10': [
    archive(`${TORONTO}cifar-10-binary.tar.gz`, 'c32a1d4ab5d03f1284b67883e8d87530', 'cifar-10-batches-bin'),
  ],
  'cifar-100': [
    archive(`${TORONTO}cifar-100-binary.tar.gz`, '03b5dce01913d631647c71ecec9e9cb8', 'cifar-100-binary'),
  ],
  svhn: [
    plain(`${STANFORD}train_32x32.mat`, 'e26dedcc434d2e4c54c9b2d4a06d8373', 'svhn'),
    plain(`${STANFORD}test_32x32.mat`, 'eb5a983be6a315427106f1b164d9cef3', 'svhn'),
  ],
  'tiny-imagenet': [
    plain('http://cs231n.stanford.edu/tiny-imagenet-200.zip', '90528d7ca1a48142e341f4ef8d21d0de'),
  ],
  'imagenet-v2': [
    {
      urls: [
        'https://huggingface.co/datasets/vaishaal/ImageNetV2/resolve/d626240be2538720e83103a0e1178d24aca8b12c/imagenetv2-matched-frequency.tar.gz',
      ],
      algorithm: 'sha256',
      checksum: 'f0c37fdf925916b19ea1323cd9a2208cdb6959ba2c32eef2a7fc393835c9ca7c',
      target: 'imagenet-v2',
      unpack: 'imagenetv2-matched-frequency-format-val',
    },
  ],
  'mnist-c': [
    archive(
      'https://zenodo.org/records/3239543/files/mnist_c.zip',
      '4b34b33045869ee6d424616cd3a65da3',
      'mnist_c',
    ),
  ],
  'cifar-10-c': [
    archive(
      'https://zenodo.org/records/2535967/files/CIFAR-10-C.tar',
      '56bf5dcef84df0e2308c6dcbcbbd8499',
      'CIFAR-10-C',
    ),
  ],
};

const DASSL = 'Download it by the link in DATASETS.md of https://github.com/KaiyangZhou/Dassl.pytorch';
/** Run as a script, it leaves out most sets. */
const domainBed = (name: string): string =>
  `In a clone of https://github.com/facebookresearch/DomainBed, run: python -c "from domainbed.scripts.download import download_${name} as get; get('DATA_FOLDER')"`;

/** How to come by the sets that need a sign-up or a browser, or that have no checksum to hold a download to. */
export const BY_HAND: Readonly<Record<string, string | undefined>> = {
  'imagenet-val':
    'Sign up at https://image-net.org and download the ILSVRC 2012 validation images and devkit. torchvision.datasets.ImageNet(root, split="val") sorts them into class folders',
  'imagenet-sample': 'Take any ImageNet images, with at least one of each of the 1,000 classes',
  pacs: DASSL,
  'digits-dg': DASSL,
  'digits-dg-like': 'It has no public release, and is only needed where Digits-DG is absent',
  'office-home': domainBed('office_home'),
  'terra-incognita': domainBed('terra_incognita'),
  vlcs: domainBed('vlcs'),
};
