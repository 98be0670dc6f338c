/** The markup and the layout of the profile view's page. */
import script from 'embed:../webview/profile-page.ts';
import { isOurs, isProgram } from '../connection/server';
import type { PanelKind } from './page';

export const PROFILE_PANEL: PanelKind = {
  viewType: 'bundling.profileView',
  title: 'Profile',
  follows: (document) => isOurs(document) && !isProgram(document),
  script,
  body: `<svg id="summary" role="img"></svg>
<div id="notes" role="status"></div>
<p id="buttons" class="buttons"><button id="design-button">Design a Profile…</button> <button id="add-button" class="secondary">Add a Template…</button> <button id="compare-button" class="secondary">Compare…</button></p>
<section id="design" hidden><h2>Design</h2><div id="front" role="radiogroup" aria-label="Designs, from the densest to the one with the fewest stops"></div><div id="answers"></div></section>
<section id="comparison" hidden><h2>Comparison</h2><p id="comparing" class="buttons" hidden><label id="reorder-label"><input id="reorder" type="checkbox"> In the best order for each</label><button id="end-button" class="secondary">End the Comparison</button></p><div id="compared"></div></section>
<section id="sizes" hidden><h2>Other sizes</h2><svg id="plot" role="img"></svg><p id="plotting" class="buttons" role="status"><span></span><button id="plot-button" class="secondary">Go On</button></p><p id="limits" class="detail"></p></section>
<div id="own"><h2>Programs</h2>
<div id="table" role="treegrid" aria-label="Programs. Up and Down select one, Right lists its sections, Enter opens it." tabindex="0"><div id="columns" class="row" role="row"></div><div id="programs" role="rowgroup"></div></div>
<p id="why" class="detail" role="status"></p>
<h2>Templates</h2><svg id="templates" role="group" aria-label="Templates"></svg></div>`,
  layout: `
#content { padding: 10px 14px 16px; }
h2 { font-size: 13px; margin: 18px 0 6px; padding-top: 10px; border-top: 1px solid var(--border); }
h3 { font-size: 13px; margin: 0; }
p { margin: 4px 0; overflow-wrap: anywhere; }
.buttons { display: flex; flex-wrap: wrap; gap: 6px; margin: 8px 0 0; }
button { font: inherit; padding: 4px 10px; border-radius: 2px; cursor: pointer; border: 1px solid var(--vscode-button-border, var(--vscode-contrastBorder, transparent)); color: var(--vscode-button-foreground); background: var(--vscode-button-background); }
button.secondary { color: var(--vscode-button-secondaryForeground); background: var(--vscode-button-secondaryBackground); }
button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: 2px; }
#front { max-height: 132px; overflow: auto; margin-bottom: 6px; font-variant-numeric: tabular-nums; }
#front label { display: flex; align-items: center; gap: 6px; height: 22px; padding: 0 4px; white-space: nowrap; cursor: pointer; }
#front label:hover { background: var(--vscode-list-hoverBackground); }
#front input { margin: 0; flex: none; }
#front .detail { overflow: hidden; text-overflow: ellipsis; }
.answer { border: 1px solid var(--border); padding: 8px 10px; margin-bottom: 10px; }
#plotting { align-items: center; }
.outcome { font-size: 15px; font-weight: bold; }
.detail { font-size: 12px; color: var(--vscode-descriptionForeground); }
#comparing { align-items: center; justify-content: space-between; margin: 0 0 6px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 4px; text-align: right; vertical-align: top; overflow-wrap: break-word; }
th[scope=row] { text-align: left; font-weight: normal; overflow-wrap: anywhere; min-width: 7em; }
thead th { font-size: 12px; vertical-align: bottom; }
body.vscode-dark input { color-scheme: dark; }
#compared { overflow-x: auto; }
thead th:first-child { text-align: left; font-weight: normal; color: var(--vscode-descriptionForeground); }
thead { box-shadow: 0 1px var(--border); }
tfoot { box-shadow: 0 -1px var(--border); }
tfoot > :first-child > * { font-weight: bold; }
#table { max-height: 30vh; overflow: auto; font-variant-numeric: tabular-nums; }
#programs { position: relative; }
#programs .row { position: absolute; left: 0; right: 0; cursor: pointer; }
.row { display: grid; grid-template-columns: var(--columns); gap: 8px; height: 22px; line-height: 22px; padding: 0 4px; }
.row > * { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; text-align: right; }
.row > :first-child { display: flex; text-align: left; }
.row > :first-child > span { flex: none; white-space: pre; overflow: hidden; text-overflow: ellipsis; }
.row > :first-child > .twisty + span { flex: 0 1 auto; min-width: 1em; }
.row > :first-child > .twisty + span + span { max-width: calc(100% - 16px - 3em); }
.twisty { width: 16px; text-align: center; }
.row[aria-level="2"] > :first-child { padding-left: 14px; }
#columns { position: sticky; top: 0; z-index: 1; background: var(--vscode-editor-background); border-bottom: 1px solid var(--border); }
#columns button { all: unset; cursor: pointer; font-weight: bold; font-size: 12px; }
#columns button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; }
#programs .row:hover { background: var(--vscode-list-hoverBackground); }
#table:focus .row[aria-selected=true] { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; color: var(--vscode-list-activeSelectionForeground); background: var(--vscode-list-activeSelectionBackground); }`,
};
