/** The long work whose results an open document can show. */
import type { Task } from '../../base/sliced';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { orderSearchOf } from '../ordering/order-search';
import { weighingTasksOf } from '../tuning/fill-slot';

export function backgroundTasksOf(workspace: Workspace, document: Document): Task<unknown>[] {
  const advice = workspace.adviceIn(document).map(({ task }) => task);
  const analysis = workspace.analyze(document);
  return [...advice, ...[orderSearchOf(analysis)?.task ?? []].flat(), ...weighingTasksOf(analysis)];
}
