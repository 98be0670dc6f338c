/**
 * The walkthrough's files. They are kept in the extension's storage, so that what a person saves outlasts the window. They
 * have a scheme of their own, so that Save As does not propose that folder.
 */
import {
  type Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  type FileSystemProvider,
  type FileType,
  Uri,
  workspace,
} from 'vscode';
import { exists, writeText } from '../shared/edits';

export class SampleFiles implements FileSystemProvider {
  private readonly changes = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  private filled: Promise<unknown> | undefined;

  constructor(
    private readonly storage: Uri,
    private readonly originals: ReadonlyMap<Uri, string>,
  ) {}

  watch = (): Disposable => ({ dispose: () => undefined });
  stat = async (uri: Uri): Promise<FileStat> => workspace.fs.stat(await this.stored(uri));
  readFile = async (uri: Uri): Promise<Uint8Array> => workspace.fs.readFile(await this.stored(uri));
  readDirectory = async (uri: Uri): Promise<[string, FileType][]> => workspace.fs.readDirectory(await this.stored(uri));
  createDirectory = async (uri: Uri): Promise<void> => workspace.fs.createDirectory(await this.stored(uri));
  delete = async (uri: Uri): Promise<void> => workspace.fs.delete(await this.stored(uri));
  rename = async (from: Uri, to: Uri): Promise<void> =>
    workspace.fs.rename(await this.stored(from), await this.stored(to));

  async writeFile(uri: Uri, bytes: Uint8Array): Promise<void> {
    await workspace.fs.writeFile(await this.stored(uri), bytes);
    this.changes.fire([{ type: FileChangeType.Changed, uri }]);
  }

  /** At the first use, the files that are missing get their original text. */
  private async stored(uri: Uri): Promise<Uri> {
    const inStorage = ({ path }: Uri): Uri => Uri.joinPath(this.storage, path);
    await (this.filled ??= Promise.all(
      [...this.originals].map(async ([one, text]) => (await exists(inStorage(one))) || writeText(inStorage(one), text)),
    ));
    return inStorage(uri);
  }
}
