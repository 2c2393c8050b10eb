/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(
    /** The HTML itself. */
    readonly markup: string,
  ) {}
}

/** What a template may hold. `undefined` and `false` leave nothing. */
export type Content = Html | string | number | undefined | false | readonly Content[];

function toMarkup(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(toMarkup).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every value which is not itself {@link Html}, so text stays text. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.map((part, i) => part + toMarkup(values[i])).join(''));
}
