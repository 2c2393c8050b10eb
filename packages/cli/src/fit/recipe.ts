import type { EmbedderDescription } from '@uq/embed';
import type { FittedInputs } from '@uq/files';

/** docs/one-call.md has the measurement behind this choice. */
export const DEFAULT_IMAGE_MODEL = 'dinov2-small';

/** How `uq fit` read its input. It is the classifier's `metadata`, so that `uq predict` does the same. */
export interface Recipe extends FittedInputs {
  /** For images and texts. */
  embedder?: EmbedderDescription;
  textColumn?: string;
  /** The scale of images with more than 8 bits. */
  whites?: Record<string, number>;
}
