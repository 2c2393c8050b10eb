/**
 * Turns texts and pictures into rows of numbers with a pretrained model, and caches the rows.
 *
 * @packageDocumentation
 */

export { createEncoder, type Encoder, type RawInputs, rawKindOf } from './encoder/create-encoder.ts';
export { embedImages, openImageEmbedder } from './images/embed-images.ts';
export { DEFAULT_IMAGE_MODEL, IMAGE_MODELS } from './images/image-models.ts';
export type { Picture } from './images/picture-items.ts';
export { type OnnxClassifierOptions, openOnnxClassifier } from './onnx/classifier.ts';
export { computeOutputs, type ModelOutputs } from './onnx/compute-outputs.ts';
export type { PreprocessingOptions } from './onnx/preprocess.ts';
export { onnxFiles } from './onnx/runtime.ts';
export { clearCache, defaultCacheDir, measureCache } from './rows/cache-folder.ts';
export { restoreDescription } from './rows/description.ts';
export { collectRows, embedItems } from './rows/embed-items.ts';
export type {
  Embedder,
  EmbedderDescription,
  EmbeddingStream,
  Embeddings,
  EmbedOptions,
  Item,
  ItemContent,
  Items,
  Pooling,
} from './rows/embedder.ts';
export { embedTexts, textItems } from './texts/embed-texts.ts';
export { DEFAULT_TEXT_MODEL } from './texts/published-settings.ts';
export { openTextEmbedder } from './texts/text-encoder.ts';
