import {
  type Application,
  DefaultTheme,
  type DefaultThemeRenderContext,
  DocumentReflection,
  JSX,
  KindRouter,
  type NavigationElement,
  type PageEvent,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
} from 'typedoc';
import { apiFolder, type Page } from './page.ts';

/** A page as a part of typedoc's project, which gives it the site's frame and a place in the search. */
class PageDocument extends DocumentReflection {
  constructor(
    readonly page: Page,
    project: ProjectReflection,
  ) {
    super(page.title, project, page.content, {});
  }
}

/** Puts each page at its own URL, and each export at one such as `api/conformal/functions/calibrate.html`. */
class SiteRouter extends KindRouter {
  protected override getIdealBaseName(reflection: Reflection): string {
    if (reflection instanceof PageDocument) {
      const { url } = reflection.page;
      const name = url.replace(/\.html$/, '');
      if (this.usedFileNames.has(name.toLowerCase()))
        throw new Error(`Two pages have the URL ${url}. Rename one.`);
      return name;
    }
    if (reflection.kindOf(ReflectionKind.Module)) return `${apiFolder(reflection.name)}/index`;
    const { parent, kind, name } = reflection;
    return `${apiFolder(parent?.getFullName() ?? '')}/${this.directories.get(kind)}/${this.getUrlSafeName(name)}`;
  }
}

/** Shows a page's finished markup, and opens a package's page with its README alone. */
function adapt(context: DefaultThemeRenderContext): DefaultThemeRenderContext {
  const { documentTemplate, commentSummary } = context;
  context.documentTemplate = (event) => {
    const html = event.model instanceof PageDocument && event.model.page.html;
    if (!html) return documentTemplate(event);
    return JSX.createElement(
      'div',
      { class: 'tsd-typography results' },
      JSX.createElement(JSX.Raw, { html }),
    );
  };
  context.commentSummary = (model) =>
    model.isDeclaration() && model.readme ? undefined : commentSummary(model);
  return context;
}

/** Adds the pages to the project, and has `app` render it with `navigation` above the API's own. */
export function useSiteTheme(
  app: Application,
  project: ProjectReflection,
  pages: readonly Page[],
  navigation: readonly NavigationElement[],
): void {
  for (const page of pages) {
    const document = new PageDocument(page, project);
    project.addChild(document);
    project.registerReflection(document, undefined, undefined);
  }

  class SiteTheme extends DefaultTheme {
    override getRenderContext(event: PageEvent<Reflection>): DefaultThemeRenderContext {
      return adapt(super.getRenderContext(event));
    }

    override buildNavigation(): NavigationElement[] {
      const modules = super.buildNavigation(project).filter(({ kind }) => kind === ReflectionKind.Module);
      return [...navigation, { text: 'API', path: this.router.getFullUrl(project), children: modules }];
    }
  }
  app.renderer.defineRouter('site', SiteRouter);
  app.renderer.defineTheme('site', SiteTheme);
  app.options.setValue('router', 'site');
  app.options.setValue('theme', 'site');
}
