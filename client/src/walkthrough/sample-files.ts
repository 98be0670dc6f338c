/**
 * The walkthrough's files. Until a person saves one, they are in memory, so that looking at the sample writes nothing. The
 * first save copies them into the folder `bundling-sample` of the workspace, and from then on that folder's files take their place.
 */
import {
  type Disposable,
  EventEmitter,
  type ExtensionContext,
  type FileChangeEvent,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  Uri,
  window,
  workspace,
} from 'vscode';
import { SAMPLE_SCHEME } from '../connection/server';
import { exists, writableRoot, writeText } from '../shared/edits';
import { plain } from '../shared/messages';

const FOLDER = 'bundling-sample';
/** The sample's folder in its own scheme. Earlier releases kept what was saved under this path in the extension's storage. */
const ROOT = '/sample';
/** The key of the folder that a person chose for the sample, in a window without a workspace to write in. */
const CHOSEN = 'sampleFolder';

export function sampleUri(name: string): Uri {
  return Uri.from({ scheme: SAMPLE_SCHEME, path: `${ROOT}/${name}` });
}

export class SampleFiles implements FileSystemProvider {
  readonly onDidChangeFile = new EventEmitter<FileChangeEvent[]>().event;
  /** Save All writes several files at once, and they must not each make the folder. */
  private making: Promise<Uri> | undefined;

  /** `originals` has the text for each file's name. */
  constructor(
    private readonly context: ExtensionContext,
    private readonly originals: ReadonlyMap<string, string>,
  ) {}

  watch = (): Disposable => ({ dispose: () => undefined });

  async stat(uri: Uri): Promise<FileStat> {
    if (uri.path === '/' || pathInSample(uri) === '') return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const found = await this.find(uri);
    return found instanceof Uri
      ? workspace.fs.stat(found)
      : { type: FileType.File, ctime: 0, mtime: 0, size: found.length };
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const found = await this.find(uri);
    return found instanceof Uri ? workspace.fs.readFile(found) : found;
  }

  async readDirectory(uri: Uri): Promise<[string, FileType][]> {
    if (uri.path === '/') return [[ROOT.slice(1), FileType.Directory]];
    const path = pathInSample(uri);
    if (path === undefined) throw FileSystemError.FileNotFound(uri);
    const folder = Uri.joinPath(await this.savedFolder(), path);
    if (path !== '') return workspace.fs.readDirectory(folder);
    const saved = (await exists(folder)) ? await workspace.fs.readDirectory(folder) : [];
    return [...new Map([...[...this.originals.keys()].map((name) => [name, FileType.File] as const), ...saved])];
  }

  async writeFile(uri: Uri, bytes: Uint8Array): Promise<void> {
    await workspace.fs.writeFile(await this.placeToWrite(uri), bytes);
  }

  createDirectory = async (uri: Uri): Promise<void> => workspace.fs.createDirectory(await this.placeToWrite(uri));
  delete = async (uri: Uri): Promise<void> => workspace.fs.delete(await this.placeToWrite(uri));
  rename = async (from: Uri, to: Uri): Promise<void> =>
    workspace.fs.rename(await this.placeToWrite(from), await this.placeToWrite(to));

  /** The file that takes the place of one of the sample's. Undefined while the sample has not been saved. */
  async savedAs(uri: Uri): Promise<Uri | undefined> {
    const [home, path] = [this.home(), pathInSample(uri)];
    if (!home || path === undefined || !(await exists(home))) return undefined;
    const [saved, original] = [Uri.joinPath(home, path), this.originals.get(path)];
    if (original !== undefined && !(await exists(saved))) await writeText(saved, original);
    return saved;
  }

  /** The saved file, or else the original's bytes. */
  private async find(uri: Uri): Promise<Uri | Uint8Array> {
    const path = pathInSample(uri);
    if (path === undefined) throw FileSystemError.FileNotFound(uri);
    const [saved, original] = [Uri.joinPath(await this.savedFolder(), path), this.originals.get(path)];
    return original === undefined || (await exists(saved)) ? saved : new TextEncoder().encode(original);
  }

  /** Where the sample is saved, or will be. Undefined if the person has yet to choose. */
  private home(): Uri | undefined {
    const chosen = this.context.globalState.get<string>(CHOSEN);
    const parent = writableRoot() ?? (chosen === undefined ? undefined : Uri.parse(chosen));
    return parent && Uri.joinPath(parent, FOLDER);
  }

  /** Before the first save, this is where an earlier release may have saved. It need not exist. */
  private async savedFolder(): Promise<Uri> {
    const home = this.home();
    return home && (await exists(home)) ? home : Uri.joinPath(this.context.globalStorageUri, ROOT);
  }

  private async placeToWrite(uri: Uri): Promise<Uri> {
    const path = pathInSample(uri);
    if (path === undefined) throw FileSystemError.NoPermissions(`The sample can be saved only in ${ROOT}.`);
    return Uri.joinPath(await (this.making ??= this.makeHome().finally(() => (this.making = undefined))), path);
  }

  /** Copies all that the sample has now, so that the folder can also be opened by itself. */
  private async makeHome(): Promise<Uri> {
    const home = this.home() ?? (await this.askForHome());
    if (await exists(home)) return home;
    const files = new Map<string, Uint8Array>();
    for (const [name, type] of await this.readDirectory(sampleUri('')))
      if (type === FileType.File) files.set(name, await this.readFile(sampleUri(name)));
    await workspace.fs.createDirectory(home);
    for (const [name, bytes] of files) await workspace.fs.writeFile(Uri.joinPath(home, name), bytes);
    void window.showInformationMessage(
      plain(`The sample, and all that you save beside it, is now in the folder ${workspace.asRelativePath(home)}.`),
    );
    return home;
  }

  private async askForHome(): Promise<Uri> {
    const chosen = await window.showOpenDialog({
      title: 'Where should the sample be saved?',
      canSelectFolders: true,
      canSelectFiles: false,
      openLabel: 'Save the Sample Here',
    });
    const parent = chosen?.at(0);
    if (!parent || parent.scheme === SAMPLE_SCHEME)
      throw FileSystemError.NoPermissions('The sample needs a folder to be saved in. Open a folder, and save again.');
    await this.context.globalState.update(CHOSEN, parent.toString());
    return Uri.joinPath(parent, FOLDER);
  }
}

/** Empty for the sample's folder itself, and undefined for what is outside it. */
function pathInSample({ path }: Uri): string | undefined {
  return `${path}/`.startsWith(`${ROOT}/`) ? path.slice(ROOT.length + 1) : undefined;
}
