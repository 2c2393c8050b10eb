/** A fenced block of a Markdown page. */
export interface CodeBlock {
  /** The first word after the fence, in lower case. Empty if there is none. */
  language: string;
  code: string;
  /** The page's line, from 1, that holds the first line of the code. */
  line: number;
}

/** A block of JavaScript or TypeScript, which is an ES module. */
export interface Example extends CodeBlock {
  language: 'js' | 'ts';
  /** All that the page says it prints. */
  output: string;
}

const openingFence = /^([\s>]*)(`{3,}(?=[^`]*$)|~{3,})\s*(\S*)/;

/** Every fenced block of a page, those in lists and quotations too. */
export function codeBlocks(markdown: string): CodeBlock[] {
  const lines = markdown.split(/\r?\n/);
  const blocks: CodeBlock[] = [];
  for (let start = 0; start < lines.length; start++) {
    const [, margin, fence, language] = openingFence.exec(lines[start]) ?? [];
    if (!fence) continue;
    const closingFence = new RegExp(`^[\\s>]*${fence}+\\s*$`);
    const end = lines.findIndex((line, index) => index > start && closingFence.test(line));
    if (end < 0) throw new Error(`The code block on line ${start + 1} is never closed.`);
    const indent = new RegExp(`^[\\s>]{0,${margin.length}}`);
    const code = lines.slice(start + 1, end).map((line) => line.replace(indent, ''));
    blocks.push({ language: language.toLowerCase(), code: code.join('\n'), line: start + 2 });
    start = end;
  }
  return blocks;
}

/** The comment that ends each `console.log(…);` line, or else the comment lines right below it. */
function commentedOutput(code: string): string {
  const statements = code.matchAll(/^ *console\.log\(.*?\);(?: \/\/(.*)|((?:\n *\/\/.*)+))/gm);
  return Array.from(statements, ([, beside, below]) => beside ?? below.replace(/^ *\/\//gm, '')).join('\n');
}

/**
 * A page's `js` and `ts` blocks. One states its output in comments on its `console.log` lines,
 * or in a `text` block that follows it with only blank lines between.
 */
export function examples(markdown: string): Example[] {
  const lines = markdown.split(/\r?\n/);
  return codeBlocks(markdown).flatMap(({ language, code, line }, index, blocks) => {
    if (language !== 'js' && language !== 'ts') return [];
    const next = blocks[index + 1];
    const between = next && lines.slice(line + code.split('\n').length, next.line - 2).join('');
    const follows = next?.language === 'text' && between.trim() === '';
    return [{ language, code, line, output: follows ? next.code : commentedOutput(code) }];
  });
}

/** Node breaks and pads what it prints by its width, so only the spaces between words count. */
function withoutLayout(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/ ?([[\]{},]) ?/g, '$1')
    .trim();
}

/**
 * Throws unless `printed` is all that the example states, and no more.
 * In the statement, `…` stands for further digits after a digit, and for any text elsewhere.
 */
export function checkOutput({ output, line }: Pick<Example, 'output' | 'line'>, printed: string): void {
  const pattern = withoutLayout(output)
    .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
    .replace(/(?<=\d)…/g, '\\d*')
    .replace(/…/g, '.*');
  if (new RegExp(`^${pattern}$`).test(withoutLayout(printed))) return;
  const [stated, actual] = [output, printed].map((text) => text.trim() || '(nothing)');
  throw new Error(`The example on line ${line} states:\n${stated}\nbut prints:\n${actual}`);
}

/** The packages that a page's first `npm i` line names, or none if it has no such line. */
export function installedPackages(markdown: string): string[] {
  const shell = codeBlocks(markdown).filter(({ language }) => language === 'sh');
  const [, names = ''] = /^npm i(?:nstall)? ([^#\n]+)/m.exec(shell.map(({ code }) => code).join('\n')) ?? [];
  return names.split(' ').filter((word) => word && !word.startsWith('-'));
}
