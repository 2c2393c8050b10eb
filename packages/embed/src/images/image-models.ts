/** The names that `pretrained` takes. Importing them would load TensorFlow.js. */
export const IMAGE_MODELS = ['resnet18', 'resnet50', 'vit-b-16', 'dinov2-small'];
