/** A view's page. It runs one script, takes one stylesheet, and can load nothing else. */
import type { TextDocument } from 'vscode';
import { definitions, stylesheet } from '../../../server/src/picture/style';

export interface PanelKind {
  readonly viewType: string;
  readonly title: string;
  readonly script: string;
  readonly body: string;
  readonly layout: string;
  /** Whether the view turns to a document by itself. */
  readonly follows: (document: TextDocument) => boolean;
}

const THEME = {
  text: 'var(--vscode-editor-foreground)',
  muted: 'var(--vscode-descriptionForeground)',
  background: 'var(--vscode-editor-background)',
  accent: 'var(--vscode-focusBorder)',
  warning: 'var(--vscode-editorWarning-foreground)',
  tint: 'var(--tint)',
  font: 'var(--vscode-font-family)',
  codeFont: 'var(--vscode-editor-font-family)',
};

const LAYOUT = `
body { --tint: 0.25; --border: var(--vscode-contrastBorder, var(--vscode-panel-border)); margin: 0; padding: 0; }
body.vscode-high-contrast, body.vscode-high-contrast-light { --tint: 0.12; }
body.vscode-high-contrast .slot, body.vscode-high-contrast-light .slot { stroke-width: 2; }
body.stale > * { opacity: 0; }
svg { display: block; }
[hidden] { display: none !important; }
#definitions { position: absolute; }
#message { margin: 16px; }
[role$=grid]:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; }
[data-line] { cursor: pointer; }
`;

/** The script is part of the page, so that a page restored early in a reload has nothing to fetch. */
export function pageFor({ title, body, layout, script }: PanelKind): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<title>${title}</title>
<style nonce="${nonce}">${LAYOUT}${layout}${stylesheet(THEME)}</style>
</head>
<body>
<svg id="definitions" width="0" height="0" aria-hidden="true">${definitions().xml}</svg>
<p id="message" role="status" hidden></p>
<main id="content" hidden>${body}</main>
<script nonce="${nonce}">${script}</script>
</body>
</html>`;
}
