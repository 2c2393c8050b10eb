/**
 * Turns texts and pictures into rows of numbers with a pretrained model, and caches the rows.
 *
 * @packageDocumentation
 */

export { embedImages, openImageEmbedder } from './images/embed-images.ts';
export { IMAGE_MODELS } from './images/image-models.ts';
export { openOnnxClassifier } from './onnx/classifier.ts';
export { computeOutputs, type ModelOutputs } from './onnx/compute-outputs.ts';
export type { PreprocessingOptions } from './onnx/preprocess.ts';
export { onnxFiles } from './onnx/runtime.ts';
export { collectRows, embedAndRelease, embedItems } from './rows/embed-items.ts';
export type {
  Embedder,
  EmbedderDescription,
  EmbeddingStream,
  Embeddings,
  EmbedOptions,
  Item,
  Items,
} from './rows/embedder.ts';
export { defaultCacheDir } from './rows/row-cache.ts';
export { embedTexts, textItems } from './texts/embed-texts.ts';
export { DEFAULT_TEXT_MODEL, openTextEmbedder } from './texts/text-encoder.ts';
