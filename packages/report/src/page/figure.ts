import type { Config, TopLevelSpec } from 'vega-lite';
import { Html, html } from './html.ts';

const THEME: Config = {
  font: 'system-ui, sans-serif',
  view: { continuousWidth: 260, continuousHeight: 190 },
  axis: { gridColor: '#e8eaef', titleFontWeight: 'normal' },
  legend: { labelLimit: 260 },
};

/** Draws a Vega-Lite chart as SVG. Vega escapes the chart's text. */
export async function figureSvg(spec: TopLevelSpec): Promise<string> {
  const [{ parse, View }, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const view = new View(parse(compile(spec, { config: THEME }).spec), { renderer: 'none' });
  return view.toSVG().finally(() => view.finalize());
}

/** A chart as inline SVG, so the page needs no script. */
export async function figureHtml(spec: TopLevelSpec, title: string, caption: string): Promise<Html> {
  return html`<figure>${new Html(await figureSvg(spec))}<figcaption><b>${title}.</b> ${caption}</figcaption></figure>\n`;
}
