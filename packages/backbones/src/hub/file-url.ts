import type { DownloadProgress } from './download/download-file.ts';
import { hubSettings } from './settings.ts';

/** Options of {@link hubFile}. */
export interface HubFileOptions {
  /** The model's repository, such as `'timm/resnet18.a1_in1k'`. */
  repo: string;
  /** The file's path in the repository, such as `'onnx/model.onnx'`. */
  name: string;
  /** A branch, a tag or a whole commit hash. Default `'main'`. */
  revision?: string;
  /** The SHA-256 that the file must have, in lower-case hexadecimal. Default: in Node, the hash that the hub gives. */
  sha256?: string;
  /** Gives `undefined`, and no error, if the repository has no such file. Default `false`. */
  optional?: boolean;
  /** Hears how far a download is. Default: in Node, a line on stderr. */
  onProgress?: DownloadProgress;
}

/** A file at a certain revision. */
export type HubFile = HubFileOptions & { revision: string };

/** The file's address on the hub or its mirror. */
export function fileUrl({ repo, revision, name }: HubFile): string {
  const path = name.split('/').map(encodeURIComponent).join('/');
  return `${hubSettings().endpoint}/${repo}/resolve/${encodeURIComponent(revision)}/${path}`;
}

/** Whether a response says that the file is absent, and not its repository or revision. */
export function lacksFile({ status, headers }: { status: number; headers: Pick<Headers, 'get'> }): boolean {
  return status === 404 && (headers.get('x-error-code') ?? 'EntryNotFound') === 'EntryNotFound';
}
