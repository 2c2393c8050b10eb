import { codeBlocks, examples } from '../../../scripts/support/examples.ts';

/** A fence must name one of these, so that no example hides under another name or none. */
const languages = ['js', 'ts', 'sh', 'text', 'csv', 'json', 'yaml', 'html', 'python', 'mermaid'];

const evasions: [RegExp, string][] = [
  [/@ts-(ignore|nocheck|expect-error)|\bas any\b|: any(?=[,;)[]| =)/, 'turns the type check off'],
  [/^(?! *console\.log\().*; \/\/ ([[{']|-?[\d.]+(,|$))/, 'states a result that it does not print'],
];

/** Whatever would let code on a page escape the checks. */
export function escapes(markdown: string): string[] {
  const unknown = codeBlocks(markdown)
    .filter(({ language }) => !languages.includes(language))
    .map(({ line }) => `Line ${line - 1} needs one of these languages: ${languages.join(', ')}.`);
  const evading = examples(markdown).flatMap(({ code, line }) =>
    code.split('\n').flatMap((text, index) => {
      const faults = evasions.filter(([pattern]) => pattern.test(text));
      return faults.map(([, fault]) => `Line ${line + index} ${fault}.`);
    }),
  );
  return [...unknown, ...evading];
}
