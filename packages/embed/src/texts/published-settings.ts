// What the files of sentence-transformers say about a model, read as that library reads them.
import { UqError } from '@uq/tensor-utils';
import type { EmbedderDescription, Pooling } from '../rows/embedder.ts';
import { ModelFiles } from './model-files.ts';

type Settings = Pick<EmbedderDescription, 'pooling' | 'prompt' | 'length' | 'lowerCase'>;
type BertConfig = { max_seq_length?: number; do_lower_case?: boolean };
type PromptConfig = { prompts?: Record<string, string>; default_prompt_name?: string; truncate_dim?: number };
type ModelConfig = { _name_or_path?: string; max_position_embeddings?: number };

/** The text model that is used where none is named. */
export const DEFAULT_TEXT_MODEL = 'Xenova/all-MiniLM-L6-v2';
/** The model that it was exported from, and what that one's files say, so that the default needs no further files. */
const DEFAULT_ORIGIN = 'sentence-transformers/all-MiniLM-L6-v2';
const DEFAULT_SETTINGS: Settings = { pooling: 'mean', length: 256 };

/** By their names in old and new files. Rows are scaled to length 1, so a mean's divisor does not matter. */
const POOLINGS: [RegExp, Pooling][] = [
  [/^mean(_sqrt_len)?(_tokens)?$/, 'mean'],
  [/^cls(_token)?$/, 'cls'],
  [/^max(_tokens)?$/, 'max'],
  [/^lasttoken$/, 'lasttoken'],
];

/** `undefined` if the model has no such files. */
async function readSettings(files: ModelFiles): Promise<Settings | undefined> {
  const unfollowed = (what: string) =>
    new UqError('INVALID_FILE', `${files.name} ${what}, which cannot be followed. Choose another model.`);
  const modules = await files.json<{ type: string; path: string }[]>('modules.json');
  const steps = modules?.map?.((step) => String(step?.type).split('.').at(-1)).join(', ');
  if (modules && !/^Transformer, Pooling(, Normalize)?$/.test(steps ?? ''))
    throw unfollowed(`has the modules ${steps}`);
  const [transformer, pooler] = modules?.map(({ path }) => path && `${path}/`) ?? ['', '1_Pooling/'];
  const pool = await files.json<Record<string, unknown>>(`${pooler}config.json`);
  if (!pool && modules) throw unfollowed(`lacks the ${pooler}config.json of its modules.json`);
  if (!pool) return undefined;
  const flagged = Object.keys(pool).flatMap(
    (key) => (pool[key] && /^pooling_mode_(.+)/.exec(key)?.[1]) || [],
  );
  const mode = String(pool.pooling_mode ?? flagged) || 'mean';
  const pooling = POOLINGS.find(([form]) => form.test(mode))?.[1];
  if (!pooling) throw unfollowed(`pools by ${mode}`);

  const bert = await files.json<BertConfig>(`${transformer}sentence_bert_config.json`);
  const { prompts, default_prompt_name, truncate_dim } =
    (await files.json<PromptConfig>('config_sentence_transformers.json')) ?? {};
  const prompt = default_prompt_name ? prompts?.[default_prompt_name] : '';
  if (prompt === undefined) throw unfollowed(`names a prompt "${default_prompt_name}" that it lacks`);
  if (prompt && pool.include_prompt === false) throw unfollowed('leaves its prompt out of the pooling');
  if (truncate_dim) throw unfollowed('sets truncate_dim');
  return { pooling, prompt, length: bert?.max_seq_length ?? undefined, lowerCase: bert?.do_lower_case };
}

/** An export has no such files, but names the repository that it came from. A plain transformer there is mean-pooled. */
async function originSettings(model: string, origin: string): Promise<Settings> {
  if (origin === DEFAULT_ORIGIN) return DEFAULT_SETTINGS;
  const unknown = (reason: string) => {
    const remedy =
      'Give a folder that also has the modules.json, 1_Pooling/config.json and sentence_bert_config.json of the model that it was exported from.';
    return new UqError('DATA_MISSING', `${model} does not say how it is pooled. ${remedy} ${reason}`.trim());
  };
  if (!/^\w[\w.-]*(\/\w[\w.-]*)?$/.test(origin)) throw unknown('');
  const settings = await readSettings(new ModelFiles(origin)).catch((error) => {
    throw error.code === 'DATA_MISSING' ? unknown(error.message) : error;
  });
  return settings ?? { pooling: 'mean' };
}

/** How a model's publisher runs it. Where the files set no length, it is the tokenizer's `limit` or the model's. */
export async function publishedSettings(files: ModelFiles, limit: number): Promise<Settings> {
  if (files.name === DEFAULT_TEXT_MODEL) return DEFAULT_SETTINGS;
  const config = await files.json<ModelConfig>('config.json');
  const { _name_or_path: origin = '', max_position_embeddings: positions = -1 } = config ?? {};
  const settings = (await readSettings(files)) ?? (await originSettings(files.name, origin));
  return { ...settings, length: settings.length ?? Math.min(limit, positions > 0 ? positions : limit) };
}
