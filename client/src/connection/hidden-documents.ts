/**
 * VS Code keeps a document that an extension has opened for about three minutes after its tab is closed. If its file is
 * deleted meanwhile, the server must not go on counting it. So the server is told which documents nobody sees.
 */
import { type Disposable, TabInputText, window, workspace } from 'vscode';
import { State } from 'vscode-languageclient';
import type { ClientNotifications } from '../../../server/src/protocol';
import { isOurs, type Server } from './server';

export function reportHiddenDocuments(server: Server): Disposable[] {
  let reported = '';
  const report = (): void => {
    if (!server.client.isRunning()) return;
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    const inTabs = new Set(tabs.flatMap(({ input }) => (input instanceof TabInputText ? input.uri.toString() : [])));
    const uris = workspace.textDocuments
      .filter((document) => isOurs(document) && !document.isDirty && !inTabs.has(document.uri.toString()))
      .map((document) => server.uriOf(document));
    if (uris.join() === reported) return;
    reported = uris.join();
    void server.client.sendNotification('bundling/hidden', { uris } satisfies ClientNotifications['bundling/hidden']);
  };
  return [
    window.tabGroups.onDidChangeTabs(({ opened, closed }) => opened.length + closed.length && report()),
    server.client.onDidChangeState(({ newState }) => {
      reported = '';
      if (newState === State.Running) report();
    }),
  ];
}
