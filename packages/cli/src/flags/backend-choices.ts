/** The choices of `--backend`. They are listed here because `/backend` is slow to load. */
export const BACKEND_CHOICES = ['auto', 'cuda', 'native', 'webgpu', 'wasm', 'cpu'] as const;
