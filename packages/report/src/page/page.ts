import { type Content, Html, html } from './html.ts';

const STYLE = new Html(`
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 78rem; margin: 2rem auto; padding: 0 1.25rem; }
h2 { margin-top: 3rem; border-bottom: 2px solid #1c2330; }
h3 { margin: 2.5rem 0 0.25rem; }
p, li { max-width: 56rem; }
a { color: #1f5fb0; }
nav a { margin-right: 0.6rem; white-space: nowrap; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; margin: 0.75rem 0; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #dfe3ea; text-align: right; vertical-align: top; }
.measured span { white-space: nowrap; }
thead th { background: #f2f4f8; vertical-align: bottom; }
th[scope=colgroup] { text-align: center; border-left: 3px solid #fff; }
th[scope=row], td.text { text-align: left; white-space: normal; min-width: 7rem; }
.paper { color: #96500a; font-style: italic; }
.measured + .paper { display: block; }
sup, .small, figcaption { color: #596273; font-size: 12.5px; }
sup { font-size: 10px; line-height: 0; margin-left: 2px; }
.verdict { padding: 0.05rem 0.45rem; border-radius: 4px; font-weight: 600; white-space: nowrap; background: #e8eaef; }
.held { background: #d5f0dc; }
.no-difference { background: #d9e6fa; }
.did-not-hold { background: #fadad7; }
.claims td { text-align: left; }
.claims td:nth-child(2) { width: 36rem; }
.claims td:nth-child(3) { white-space: nowrap; }
.claims a { color: inherit; font-weight: normal; line-height: 1.7; }
summary { cursor: pointer; color: #596273; }
figure { margin: 1.5rem 0; }
figure svg { max-width: 100%; height: auto; }
figcaption { max-width: 56rem; }
`);

/** A whole page that needs no other file, runs no script and loads nothing. */
export function htmlPage(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`.markup;
}
