import { commands, type ExtensionContext, Range, type TextDocument, window, workspace } from 'vscode';
import { COMMANDS } from '../../server/src/protocol';
import { addTemplate } from './tuning/add-template';
import { Changes } from './annotations/changes';
import { chooseOtherProfiles } from './tuning/compare';
import { convert } from './files/convert';
import { DesignFlow } from './tuning/design';
import { importListing } from './files/import-listing';
import { JudgeFiles, OPEN_AS_JUDGE } from './files/judge-files';
import { NEW_FILE_COMMANDS } from './files/new-files';
import { refactor, REFACTORING_COMMANDS } from './editing/refactor';
import { OrderFlow } from './editing/reorder';
import { reportHiddenDocuments } from './connection/hidden-documents';
import { isOurs, isProgram, type Platform, Server } from './connection/server';
import { reveal } from './shared/edits';
import { Hints } from './annotations/hints';
import { showResult, showServerState } from './annotations/status';
import { profileOf, type Target, Targets } from './shared/targets';
import { Walkthrough } from './walkthrough/walkthrough';
import { Typing } from './annotations/typing';
import { BundleView } from './view/bundle-view';
import { ProfileView } from './view/profile-view';

let running: Server | undefined;

export async function activateWith(context: ExtensionContext, platform: Platform): Promise<void> {
  const server = (running = new Server(context, platform));
  const targets = new Targets();
  const typing = new Typing(server);
  const hints = new Hints(server);
  const changes = new Changes(server);
  const flow = new DesignFlow(server);
  const orders = new OrderFlow(server);
  const judgeFiles = new JudgeFiles(context.globalState);
  const bundleView = new BundleView(server, context.extensionUri);
  const profileView = new ProfileView(server, context.extensionUri, flow);
  const showView = (target: Target): Promise<boolean> =>
    (isProgram(target.document) ? bundleView : profileView).show(target);
  const design = (target: Target): Promise<boolean> => profileView.design(target);
  /** Of two that are as much in sight, it is the one about the kind of file in front. */
  const viewInFront = (): BundleView | ProfileView => {
    const lead = profileView.prominence - bundleView.prominence;
    return (lead || Number(window.activeTextEditor?.document.languageId === 'bundling-profile')) > 0
      ? profileView
      : bundleView;
  };
  const walkthrough = new Walkthrough(context, {
    showView,
    design,
    reorder: (target) => orders.reorder(target),
    addTemplate: (target) => addTemplate(server, target),
  });

  const onTarget = (action: (target: Target) => unknown) => async (uri?: unknown, line?: unknown) => {
    const target = await targets.find(uri, line);
    if (target) await action(target);
  };
  /** From a program, these are about its profile. */
  const onProfile = (action: (target: Target) => unknown): ReturnType<typeof onTarget> =>
    onTarget(async (target) => action(await profileOf(server, target)));
  const handlers: Record<string, (...args: unknown[]) => unknown> = {
    [COMMANDS.showView]: onTarget(showView),
    [COMMANDS.openLine]: onTarget(({ document, line }) =>
      reveal(document.uri, { selection: new Range(line, 0, line, 0) }),
    ),
    [COMMANDS.addTemplate]: onProfile((target) => addTemplate(server, target)),
    [COMMANDS.nextChange]: onTarget((target) => changes.step(target, 'next')),
    'bundling.previousChange': onTarget((target) => changes.step(target, 'previous')),
    [OPEN_AS_JUDGE]: (uri) => judgeFiles.open(uri),
    'bundling.showProfileView': onProfile((target) => profileView.show(target)),
    'bundling.designProfile': onProfile(design),
    [COMMANDS.compare]: onProfile(async (target) => {
      const others = await chooseOtherProfiles(server, target);
      if (others.length) await profileView.compare(target, others);
    }),
    'bundling.applyDesign': () => flow.diff.apply(),
    [COMMANDS.reorder]: onTarget((target) => orders.reorder(target)),
    'bundling.applyOrder': () => orders.diff.apply(),
    'bundling.exportView': () => viewInFront().export(),
    'bundling.importListing': (uri) => importListing(server, uri),
    'bundling.convertToFiles': onTarget((target) => convert(server, target)),
    'bundling.convertToJudge': onTarget((target) => convert(server, target)),

    'bundling.openWalkthrough': () => walkthrough.open(),
    'bundling.restoreSample': () => walkthrough.restoreSample(),
    'bundling.tourStep': (name) => walkthrough.step(name),
    'bundling.restartServer': () => server.restart(),
    'bundling.showLog': () => server.client.outputChannel.show(true),
    ...NEW_FILE_COMMANDS,
  };
  for (const [command, name] of Object.entries(REFACTORING_COMMANDS)) handlers[command] = () => refactor(server, name);

  const startFor = async (document: TextDocument): Promise<void> => (isOurs(document) ? server.start() : undefined);
  context.subscriptions.push(
    targets,
    flow.diff,
    orders,
    judgeFiles,
    bundleView,
    profileView,
    changes,
    walkthrough,
    typing,
    hints,
    ...showResult(server, typing),
    ...showServerState(server),
    ...reportHiddenDocuments(server),
    ...Object.entries(handlers).map(([command, handler]) => commands.registerCommand(command, handler)),
    workspace.onDidOpenTextDocument(startFor),
  );
  void walkthrough.welcome();
  await Promise.all(workspace.textDocuments.map(startFor));
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.isRunning() ? running.client.stop() : undefined;
}
