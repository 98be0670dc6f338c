/** The result of the case under the cursor in the status bar, and the server's state in the language status. */
import { type Disposable, languages, LanguageStatusSeverity, ThemeColor, window, workspace } from 'vscode';
import { State } from 'vscode-languageclient';
import { COMMANDS, type DocumentResult, LANGUAGES } from '../../../server/src/protocol';
import { describeOutcome } from '../../../server/src/text/results';
import { isProgram, type Server } from '../connection/server';
import { StatusItem } from '../shared/status-item';
import type { Typing } from './typing';

/** A result that comes this soon after an edit replaces the last one without a flicker in between. */
const PATIENCE_MS = 100;

export function showResult(server: Server, typing: Typing): Disposable[] {
  const item = new StatusItem('bundling.result', 'Bundling Result', COMMANDS.showView);
  const results = new Map<string, DocumentResult>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function update(isOverdue = false): void {
    const editor = window.activeTextEditor;
    const result = editor && isProgram(editor.document) ? results.get(server.uriOf(editor.document)) : undefined;
    if (editor && result && result.version !== editor.document.version) {
      if (isOverdue) item.content &&= { ...item.content, text: '$(sync~spin) packing' };
      else timer ??= setTimeout(() => update(true), PATIENCE_MS);
      return;
    }
    clearTimeout(timer);
    timer = undefined;
    const one =
      result?.cases.findLast(({ line }) => line <= (editor?.selection.active.line ?? 0)) ?? result?.cases.at(0);
    if (!result || !one) {
      item.content = undefined;
      return;
    }
    const { bundles, stops, provisional } = one;
    const figures = describeOutcome(bundles === null || stops === null ? undefined : { bundles, stops }, provisional);
    const name = result.cases.length > 1 ? `Case ${result.cases.indexOf(one) + 1}: ` : '';
    // A line that is only unfinished is no reason for alarm. One that was faulty before stays marked.
    const isAlarming = provisional && (!typing.isTyping || item.content?.backgroundColor !== undefined);
    item.content = {
      text: `$(${isAlarming ? 'warning' : 'package'}) ${name}${figures}`,
      accessibilityInformation: { label: name + figures },
      tooltip: `${provisional ? 'There are errors, so this packs only what can be read. ' : ''}Click for the bundle view.`,
      backgroundColor: isAlarming ? new ThemeColor('statusBarItem.warningBackground') : undefined,
    };
  }

  return [
    item,
    server.on('bundling/result', (result) => {
      results.set(result.uri, result);
      update();
    }),
    server.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) results.clear();
      update();
    }),
    workspace.onDidCloseTextDocument((document) => results.delete(server.uriOf(document))),
    workspace.onDidChangeTextDocument(() => update()),
    window.onDidChangeActiveTextEditor(() => update(true)),
    typing.onSettled(() => update()),
    window.onDidChangeTextEditorSelection(() => update()),
  ];
}

export function showServerState({ client }: Server): Disposable[] {
  const item = languages.createLanguageStatusItem('bundling.server', Object.keys(LANGUAGES));
  item.name = item.text = 'Bundling';
  const listener = client.onDidChangeState(({ newState }) => {
    const isDown = newState !== State.Running && newState !== State.Starting;
    item.busy = newState === State.Starting;
    item.detail = isDown ? 'the server has stopped' : item.busy ? 'the server is starting' : 'the server is running';
    item.severity = isDown ? LanguageStatusSeverity.Error : LanguageStatusSeverity.Information;
    item.command = isDown
      ? { title: 'Restart', command: 'bundling.restartServer' }
      : { title: 'Show log', command: 'bundling.showLog' };
  });
  return [item, listener];
}
