/** The bundle view's page. It runs one script, takes one stylesheet, and can load nothing else. */
import { randomBytes } from 'node:crypto';
import { definitions, stylesheet } from '../../../server/src/picture/style';
import { element } from '../../../server/src/picture/svg';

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
body { --tint: 0.25; margin: 0; padding: 0; height: 100vh; display: flex; flex-direction: column; overflow: hidden; }
body.vscode-high-contrast, body.vscode-high-contrast-light { --tint: 0.12; }
body.vscode-high-contrast .slot, body.vscode-high-contrast-light .slot { stroke-width: 2; }
body.stale > * { visibility: hidden; }
svg { display: block; }
[hidden] { display: none !important; }
#definitions { position: absolute; }
#message { margin: 16px; }
#head { flex: none; padding: 10px 16px 0; max-height: 50vh; overflow: hidden auto; }
#grid, #footer { border-top: 1px solid var(--vscode-contrastBorder, var(--vscode-panel-border)); }
#grid { flex: 1; overflow: hidden scroll; padding-left: 16px; }
#grid:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; }
#rows { position: sticky; top: 0; user-select: none; }
#footer { flex: none; padding: 5px 16px; font-size: 12px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
[data-line] { cursor: pointer; }
[data-line]:hover .slot { fill-opacity: 0.45; }
`;

export function pageFor(scriptUri: string): string {
  const nonce = randomBytes(16).toString('hex');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<title>Bundles</title>
<style nonce="${nonce}">${LAYOUT}${stylesheet(THEME)}</style>
</head>
<body>
<svg id="definitions" width="0" height="0" aria-hidden="true">${definitions().xml}</svg>
<p id="message" role="status" hidden></p>
<div id="head"><svg id="summary" role="img"></svg></div>
<div id="grid" role="grid" tabindex="0" aria-label="Bundles. Arrow keys select an instruction, Enter goes to its line."><div id="spacer" role="presentation"><svg id="rows" role="rowgroup"></svg></div></div>
<div id="footer" role="status"></div>
${element('script', { nonce, src: scriptUri }).xml}
</body>
</html>`;
}
