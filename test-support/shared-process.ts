// Runs before each test file that shares its process, so that none depends on the backend that another left in use.
import { useBackend } from '@uq/tensor-utils/backend';

await useBackend('wasm');
