import type { Tokenizer } from '@huggingface/tokenizers';
import { UqError } from '@uq/tensor-utils';
import type { Items } from '../rows/embedder.ts';

const MULTILINGUAL_MODEL = 'sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2';
/** Any large set has a few texts that are only a symbol or a foreign name. They should not stop the rest. */
const MOST_UNREADABLE = 0.05;
/** A text is judged by this many characters. */
const JUDGED_LENGTH = 500;

const BARE = { add_special_tokens: false };
const countLetters = (text: string) => text.match(/[\p{L}\p{Extended_Pictographic}]/gu)?.length ?? 0;

/** Cuts a text's tokens to `length` from one side, and keeps those that the tokenizer puts around every text. */
export function truncation(tokenizer: Tokenizer, length: number, side = 'right') {
  const [whole, bare] = [tokenizer.encode('a').ids, tokenizer.encode('a', BARE).ids];
  const opening = whole.indexOf(bare[0]);
  const start = side === 'left' ? opening : length - (whole.length - opening - bare.length);
  return (ids: number[]) => (ids.length > length ? ids.toSpliced(start, ids.length - length) : ids);
}

/** Whether most of a text's letters are in words that the vocabulary lacks, which all become one token. */
function isUnreadable(tokenizer: Tokenizer, text: string): boolean {
  if (/^\p{ASCII}*$/u.test(text)) return false;
  const { ids, tokens } = tokenizer.encode(text, BARE);
  const known = tokens.filter((_, i) => ids[i] !== tokenizer.model?.unk_token_id);
  return (
    known.length < ids.length &&
    2 * countLetters(known.join('')) < countLetters(tokenizer.normalizer?.(text) ?? text)
  );
}

/** A check that refuses texts that a model's vocabulary cannot read, or gives a warning if they are few. `cased` gives a text as the tokenizer gets it. */
export function vocabularyCheck(tokenizer: Tokenizer, model: string, cased: (text: string) => string) {
  return async (texts: Items<string>, onWarning: (message: string) => void = console.warn) => {
    const unreadable: string[] = [];
    for (let row = 0; row < texts.length; row++) {
      const item = texts.at(row);
      if (isUnreadable(tokenizer, cased(await item.decode()).slice(0, JUDGED_LENGTH)))
        unreadable.push(item.name);
    }
    if (unreadable.length === 0) return;
    const message = `The vocabulary of ${model} cannot read ${unreadable.length} of ${texts.length} texts, such as ${unreadable[0]}, so it cannot tell them apart. Embed and fit with a multilingual model, such as ${MULTILINGUAL_MODEL}.`;
    if (unreadable.length > MOST_UNREADABLE * texts.length) throw new UqError('INVALID_INPUT', message);
    onWarning(message);
  };
}
