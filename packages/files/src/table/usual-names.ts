// What people call the columns and arrays of labels, ids and values.
import { nameKey, plainLetters } from './names.ts';
import type { InputTable, LabelRole, Wanted } from './table.ts';

/** The place of the first name that fits the first pattern which any fits, or −1. */
export function findByPatterns(names: readonly string[], patterns: readonly RegExp[]): number {
  const keys = names.map(nameKey);
  return (
    patterns.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((place) => place >= 0) ?? -1
  );
}

/** The keys of a label column, the surest first. */
export const LABEL_NAMES = [
  /^labels?$/,
  /^((true|actual|real|gold|gt|correct)[ .-]?(label|class|y)(e?s)?|(label|class|y)[ .-]?(true|actual)|ground[ .-]?truth( label)?|gold)$/,
  /^(targets?|class|true|truth|actual|y( test| val)?)$/,
  /^(obs|observed|reference|outcome|gt|expected)$/,
];

/** The places of the names that a label column has, the surest first. */
export function labelsAmong(names: readonly string[]): number[] {
  const keys = names.map(nameKey);
  return LABEL_NAMES.flatMap((pattern) => [...keys.keys()].filter((place) => pattern.test(keys[place])));
}

/** What the name of a label column says of it. */
export function labelRole(name: string): LabelRole {
  return /^(labels?|class)$/.test(nameKey(name)) ? 'label' : 'truth';
}

/** The key of a column of predicted classes. */
export const PREDICTION_NAME =
  /^(\.?(y[ .]?)?(pred(s|ict(ed|ions?)?)?|hat)([ .]?(label|class|y))?|(label|class)[ .]pred(icted)?|argmax|response|classification)$/;

/** The keys of a column that identifies its row, the surest first. */
export const ID_NAMES = [
  /^ids?$/,
  /^(.+[ .-]ids?|(row|image|sample|user)id|u?uid|guid)$/,
  /^(file ?(name|path)?s?|(image )?paths?|image( name)?)$/,
  /^(index|idx|[ .]?row( ?index)?|inst#|unnamed: ?0| index level 0 |)$/,
];

/** The keys of an array of class names. */
export const CLASS_LIST_NAMES = [/^(classes|class ?names|label ?names|target ?names|id2label)$/];

/** The keys of columns that often stand beside a model's outputs. */
export const METADATA_NAME =
  /^(fold|split|epoch|step|seed|batch|group|(sample )?weight|loss|entropy|margin|uncertainty|conf(idence)?|(is )?correct|(y )?pred(icted|iction)?( label| class)?|(max|top) ?(prob(ability)?|score|logit)|time(stamp)?|(latency|duration)( m?s)?|unnamed: ?\d+)$/;

const LOGITS = /^logits?$/;
const PROBABILITIES = /^((y|pred) )?(p|prob(a|as|s|ability|abilities)?|softmax)$/;
const LOG_PROBABILITIES = /^(top )?log ?(p|prob(a|s|ability|abilities)?|softmax)$/;
const SCORES = /^((y )?scores?|outputs?|pred(iction)?s?)$/;
const FEATURES = /^(embeddings?|embs?|features?|feats?|vectors?|x( train)?|pixels?|images|inputs)$/;

/** The keys of a list, array or column prefix that holds what is wanted, the best first. */
export const VALUE_NAMES: Record<Wanted, readonly RegExp[]> = {
  outputs: [LOGITS, PROBABILITIES, SCORES, LOG_PROBABILITIES],
  logits: [LOGITS, SCORES, LOG_PROBABILITIES, PROBABILITIES],
  probabilities: [PROBABILITIES, SCORES, LOGITS, LOG_PROBABILITIES],
  features: [FEATURES, LOGITS, PROBABILITIES, SCORES],
};

/** What a list, array or column prefix of this name says that it holds. */
export function declaredKind(name: string): InputTable['declared'] {
  const key = nameKey(name);
  if (LOGITS.test(key)) return 'logits';
  if (PROBABILITIES.test(key)) return 'probabilities';
  return LOG_PROBABILITIES.test(key) ? 'log-probabilities' : undefined;
}

/** The word within a name that says what its numbers are, such as `prob` in `pred_prob_1`. */
export function valueWord(name: string): string | undefined {
  const words = plainLetters(name)
    .replace(/\blog (?=p|softmax)/g, 'log')
    .split(/[ \d]+/);
  return words[findByPatterns(words, [LOG_PROBABILITIES, LOGITS, PROBABILITIES, SCORES])];
}
