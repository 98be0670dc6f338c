import { commands, type ExtensionContext, Range, window } from 'vscode';
import { COMMANDS } from '../../server/src/protocol';
import { addTemplate } from './add-template';
import { convert } from './convert';
import { type Target, targetOf } from './editing';
import { refactor, REFACTORING_COMMANDS } from './refactor';
import { openSample } from './sample';
import { Server } from './server';
import { showResult, showServerState } from './status';
import { BundleView } from './view/panel';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const view = new BundleView(server, context.extensionUri);
  const onTarget = (action: (target: Target) => unknown) => async (uri?: unknown, line?: unknown) => {
    const target = await targetOf(uri, line);
    if (target) await action(target);
  };
  const handlers: Record<string, (...args: unknown[]) => unknown> = {
    [COMMANDS.showView]: onTarget((target) => view.show(target)),
    [COMMANDS.addTemplate]: onTarget((target) => addTemplate(server, target)),
    [COMMANDS.openLine]: onTarget(({ document, line }) =>
      window.showTextDocument(document, { selection: new Range(line, 0, line, 0) }),
    ),
    'bundling.convertToFiles': onTarget((target) => convert(server, target)),
    'bundling.convertToJudge': onTarget((target) => convert(server, target)),
    'bundling.openSample': () => openSample(context),
    'bundling.restartServer': () => server.restart(),
    'bundling.showLog': () => server.client.outputChannel.show(true),
  };
  for (const [command, name] of Object.entries(REFACTORING_COMMANDS)) handlers[command] = () => refactor(server, name);

  context.subscriptions.push(
    view,
    ...showResult(server),
    ...showServerState(server),
    ...Object.entries(handlers).map(([command, handler]) => commands.registerCommand(command, handler)),
  );
  await server.client.start();
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.isRunning() ? running.client.stop() : undefined;
}
