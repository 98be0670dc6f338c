/** The long work whose results an open document can show. */
import type { Task } from '../../base/sliced';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';

export function backgroundTasksOf(workspace: Workspace, document: Document): Task<unknown>[] {
  return workspace.allTotals(document).flatMap(({ adviceTask }) => adviceTask ?? []);
}
