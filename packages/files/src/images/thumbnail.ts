import type { TreeFile } from '../read/file-tree.ts';
import { decodeImage } from './decode-images.ts';
import { openRaw } from './open-stored.ts';

/** An image as the `data:` URL of a WebP that fits a square of this side. */
export async function thumbnailUrl(file: TreeFile, side: number): Promise<string> {
  const { data, shape } = await decodeImage(file);
  const image = await openRaw(data, { height: shape[1], width: shape[2], channels: 3 });
  const small = image.resize(side, side, { fit: 'inside', withoutEnlargement: true });
  return `data:image/webp;base64,${(await small.webp({ quality: 60, effort: 2 }).toBuffer()).toString('base64')}`;
}
