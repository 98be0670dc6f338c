/** The long work whose results an open document can show. */
import type { Task } from '../../base/sliced';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { weighingTasksOf } from './fill-slot';

export function backgroundTasksOf(workspace: Workspace, document: Document): Task<unknown>[] {
  const advice = workspace.allTotals(document).flatMap(({ adviceTask }) => adviceTask ?? []);
  return [...advice, ...weighingTasksOf(workspace.analyze(document))];
}
