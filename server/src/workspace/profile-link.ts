/** Which profile an instruction file uses. */
import type { InstructionFile } from '../syntax/read-instructions';
import { listed, quoted } from '../text/wording';
import { Document } from './document';
import { childOf, isAbsolute, isFile, kindBySuffix, nameOfFile, resolvePath, stemOf, SUFFIXES } from './uri';
import type { Workspace } from './workspace';

export type ProfileLink = Document | BrokenLink;

export interface BrokenLink {
  readonly message: string;
  /** The file that, if created, would mend the link. */
  readonly missing?: string;
}

export function profileLinkOf(workspace: Workspace, document: Document, file: InstructionFile): ProfileLink {
  const folder = workspace.folderFor(document);
  const path = file.profileLine?.value;
  if (path !== undefined && (folder !== undefined || isAbsolute(path))) {
    return load(workspace, resolvePath(folder ?? 'file:///', path), path);
  }
  if (folder === undefined || !isFile(document.key)) {
    return {
      message:
        "A file that is not saved has no profile beside it. Save it, or name one in a 'profile' line by its full path.",
    };
  }
  const namesake = childOf(folder, stemOf(document.key) + SUFFIXES.profile);
  const profiles = workspace.filesIn(folder, 'profile');
  const found = profiles.length === 1 ? profiles[0] : profiles.find((key) => stemOf(key) === stemOf(document.key));
  if (found) return load(workspace, found, nameOfFile(found));
  const names = profiles.map((key) => quoted(nameOfFile(key)));
  const message = names.length
    ? `The folder has several profiles: ${listed(names)}. Choose one in a 'profile' line.`
    : `There is no profile beside this file. Name one in a 'profile' line, or create ${quoted(nameOfFile(namesake), 200)}.`;
  return { message, missing: namesake };
}

function load(workspace: Workspace, key: string, path: string): ProfileLink {
  const name = quoted(path, 200);
  const found = workspace.document(key, kindBySuffix(key) ?? 'profile');
  if (found instanceof Document) {
    return found.kind === 'profile' ? found : { message: `${name} is not a profile. Name a .bprofile file.` };
  }
  return found.cause === 'missing'
    ? { message: `The profile ${name} does not exist. Correct the path, or create the file.`, missing: key }
    : { message: `The profile ${name} ${found.reason}. Name a .bprofile file that can be read.` };
}
