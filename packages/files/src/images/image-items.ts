import { describeFile, readTreeFile, type TreeFile } from '../read/file-tree.ts';
import { DECODING, decodeImage, failingWithAll } from './decode-images.ts';
import { mayBeDeep } from './deep-images.ts';
import { type Images, imageAt } from './labelled-images.ts';

/** One picture as `@uq/embed` takes it. */
export interface ImageItem {
  /** Its name in messages. */
  name: string;
  /** The bytes that a cache knows it by. */
  content(): readonly (Uint8Array | string)[];
  /** Its pixels, row by row. */
  decode(): Promise<{
    /** Each channel of each pixel, from 0 to 255. */
    data: Uint8Array;
    /** In pixels. */
    height: number;
    /** In pixels. */
    width: number;
  }>;
}

/** Pictures as `@uq/embed` takes them. */
export interface ImageItems {
  /** How many there are. */
  length: number;
  /** One of them, counted from 0. */
  at(row: number): ImageItem;
}

const pixelsOf = (images: Images, row: number) => ({
  data: imageAt(images, row),
  height: images.shape[1],
  width: images.shape[2],
});

/** Image files, or images in memory, as the items of `@uq/embed`. A file is read only when its item is asked for. */
export function imageItems(images: Images | readonly TreeFile[]): ImageItems {
  if ('shape' in images) {
    const at = (row: number): ImageItem => ({
      name: `image ${row}`,
      content: () => [`${images.shape.slice(1)}:`, imageAt(images, row)],
      decode: async () => pixelsOf(images, row),
    });
    return { length: images.shape[0], at };
  }
  const fail = failingWithAll(images);
  const at = (row: number): ImageItem => {
    const file = images[row];
    // The file is read once, so that a cache knows a row by the very bytes that were decoded.
    let bytes: Buffer | undefined;
    const read = () => (bytes ??= readTreeFile(file));
    const decode = async () => pixelsOf(await decodeImage(file, {}, read()), 0);
    function content() {
      try {
        return [DECODING, JSON.stringify(mayBeDeep(read()) && file.whites) ?? '', read()];
      } catch {
        // No row is ever stored under this, and decoding names the file with every other that cannot be read.
        bytes = Buffer.alloc(0);
        return ['unreadable'];
      }
    }
    return { name: describeFile(file), content, decode: () => decode().catch(fail) };
  };
  return { length: images.length, at };
}
