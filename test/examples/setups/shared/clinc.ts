import { readFileSync } from 'node:fs';
import { env } from '@huggingface/transformers';

// The real model comes from where scripts/fetch-models.ts has put it.
env.cacheDir = process.env.UQ_TEXT_MODELS as string;
env.allowRemoteModels = false;

/** Real queries, each with its intent. An intent has 100, in one run. */
export function clincQueries(intents: readonly string[]): string[][] {
  const { train } = JSON.parse(readFileSync(`${process.env.UQ_DATA}/clinc150/data_full.json`, 'utf8'));
  return (train as string[][]).filter(([, intent]) => intents.includes(intent));
}
