import type { ImagePixels } from '@uq/backbones';
import { openImageEmbedder } from '../images/embed-images.ts';
import { DEFAULT_IMAGE_MODEL } from '../images/image-models.ts';
import { isPicture, type Picture, pictureItems } from '../images/picture-items.ts';
import { collectRows, embedItems } from '../rows/embed-items.ts';
import type { Embedder, EmbedderDescription, EmbedOptions, Items } from '../rows/embedder.ts';
import { textItems } from '../texts/embed-texts.ts';
import { openTextEmbedder } from '../texts/text-encoder.ts';

/** Texts, pictures, or pictures that are fetched one at a time, as `imageItems` of `@uq/files/images` gives them. */
export type RawInputs = readonly string[] | readonly Picture[] | Items<ImagePixels>;

/**
 * A model for texts or pictures. It loads at the first call, and may be called again before it has answered.
 *
 * @internal
 */
export type Encoder = ReturnType<typeof createEncoder>;

/**
 * Whether inputs are texts, pictures or neither.
 *
 * @param bytesAreFiles - Whether rows of bytes are files even if all have one length, as rows of pixels have.
 * @internal
 */
export function rawKindOf(inputs: unknown, bytesAreFiles: boolean): EmbedderDescription['input'] | undefined {
  if (!Array.isArray(inputs))
    return inputs instanceof Object && Object.hasOwn(inputs, 'at') ? 'images' : undefined;
  const [first] = inputs;
  if (typeof first === 'string') return 'text';
  const arePixelRows =
    first instanceof Uint8Array && !bytesAreFiles && inputs.every((row) => row?.length === first.length);
  return isPicture(first) && !arePixelRows ? 'images' : undefined;
}

/**
 * The model of a description, or the default one for its kind of input.
 *
 * @internal
 */
export function createEncoder(given: Partial<EmbedderDescription>, options: EmbedOptions = {}) {
  const isText = given.input === 'text';
  let embedder: Embedder<string | ImagePixels> | undefined;
  let last: Promise<unknown> = Promise.resolve();
  /** A model has one set of buffers, so calls take turns. */
  function inTurn<Result>(work: (open: Embedder<string | ImagePixels>) => Result | Promise<Result>) {
    const result = last.then(async () => {
      embedder ??= isText
        ? await openTextEmbedder(given)
        : await openImageEmbedder({ ...given, model: given.model ?? DEFAULT_IMAGE_MODEL }, options);
      return work(embedder);
    });
    last = result.catch(() => {});
    return result;
  }
  return {
    /** Loads it, and says all that is needed to load it again. */
    describe: () => inTurn(({ description }) => description as EmbedderDescription),
    /** With `check`, it refuses texts that the model cannot tell apart, or warns where those are few. */
    embed(inputs: RawInputs, { check = false, ...own }: EmbedOptions & { check?: boolean }) {
      const items = Array.isArray(inputs)
        ? (isText ? textItems : pictureItems)(inputs)
        : (inputs as Items<ImagePixels>);
      return inTurn((open) => collectRows(embedItems(open, items, { ...options, ...own, check })));
    },
    /** Frees the model, once the calls so far have ended. */
    release: () => void last.then(() => embedder?.release()),
  };
}
