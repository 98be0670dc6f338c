/** What the server speaks beyond standard LSP, typed once for both sides. docs/protocol.md describes it. */
import type { Position, Range, TextDocumentIdentifier, TextEdit } from 'vscode-languageserver-types';
import type { Stat } from './loader/file-system';
import type { Comparison, Picture, Plot, Summary, TemplateBar } from './picture/model';
import type { FolderEntry, Unreadable } from './workspace/store/disk-facts';

export type { Unreadable };

export const LANGUAGES = {
  'bundling-profile': 'profile',
  'bundling-instructions': 'instructions',
  bundling: 'judge',
} as const;

/** Lenses name these commands. A client that has them gets a document's URI and a line as their arguments. */
export const COMMANDS = {
  showView: 'bundling.showView',
  addTemplate: 'bundling.addTemplate',
  nextChange: 'bundling.nextChange',
  reorder: 'bundling.reorder',
  openLine: 'bundling.openLine',
  compare: 'bundling.compareProfiles',
} as const;

/** The server runs these itself, through `workspace/executeCommand`. Each takes a document's URI, its version and a line. */
export const SERVER_COMMANDS = {
  keepNumbers: 'bundling.keepNumbers',
  fillSlot: 'bundling.fillSlot',
} as const;

/** The kind of the code action that renumbers. */
export const FIX_ALL = 'source.fixAll.bundling';

/** VS Code cuts what the hints of a line have beyond this many characters. Without its indent, every hint fits. */
export const HINT_LIMIT = 43;

export interface Settings {
  readonly hints: {
    readonly instructions: boolean;
    readonly templates: boolean;
    readonly position: 'auto' | 'before';
  };
  readonly advice: { readonly enabled: boolean };
}

export interface Requests {
  'bundling/result': { params: AboutDocument; result: DocumentResult };
  'bundling/view': { params: ViewParams; result: ViewResult };
  'bundling/additions': { params: AdditionsParams; result: { additions: OfferedTemplate[] } | Refusal };
  'bundling/refactor': { params: RefactorParams; result: Refactoring | Refusal };
  'bundling/convert': { params: AboutDocument; result: Conversion | Refusal };
  /** If a picture cannot hold all the bundles, it starts at `first`, which counts from 0, or else at `line`. */
  'bundling/svg': { params: AboutLine & { first?: number }; result: { svg: string; note?: string } | Refusal };
  'bundling/changes': { params: AboutDocument; result: { changes: PackingChange[] } };
  'bundling/profileOf': { params: AboutDocument; result: { uri: string } | null };
  'bundling/profile': { params: ProfileParams; result: ProfileResult };
  'bundling/design': { params: DesignParams; result: { found: true } | Refusal };
  'bundling/plot': { params: AboutDocument & { workDoneToken?: string | number }; result: { found: boolean } };
  'bundling/designEdits': { params: AboutLine & DesignChoice; result: DesignEdits | Refusal };
  'bundling/profiles': { params: AboutDocument; result: { uris: string[] } };
  'bundling/reorder': { params: AboutDocument & { workDoneToken?: string | number }; result: BetterOrder | NoOrder };
  /** `textDocument` is a folder here, and `names` are the files that are about to be written into it. */
  'bundling/newFiles': { params: AboutDocument & { names: readonly string[] }; result: { warnings: string[] } };
  'bundling/import': { params: ImportParams; result: ImportResult | Refusal };
}

export interface Notifications {
  'bundling/result': DocumentResult;
  /** Sent only to a client that has asked for a view, or for changes. */
  'bundling/viewChanged': { uri: string };
}

export interface ClientNotifications {
  /** All open documents that have neither a tab nor unsaved edits. Such a document counts only while its file exists. */
  'bundling/hidden': { uris: string[] };
}

/** What a client may declare under `capabilities.experimental.bundling`. */
export interface ClientExtras {
  /** Further URI schemes whose documents are files. The client then answers `FileRequests` for them. */
  readonly fileSchemes: readonly string[];
  /** Whether a hover's Markdown may have `command:` links to the server's commands. */
  readonly commandLinks: boolean;
  /** Whether it may also have coloured `span` elements, and links to the client's `bundling.openLine`. */
  readonly styledHovers: boolean;
}

/** Requests from the server, each with a `uri`, and their answers. */
export interface FileRequests {
  'bundling/stat': Stat | null;
  'bundling/readFile': { text: string } | Unreadable;
  'bundling/readDirectory': FolderEntry[] | Unreadable;
}

export interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

export interface AboutLine extends AboutDocument {
  readonly line: number;
}

/** Why something cannot be done, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

export interface DocumentResult {
  readonly uri: string;
  /** Null for a file that is not open. */
  readonly version: number | null;
  readonly cases: readonly CaseResult[];
}

export interface CaseResult {
  readonly line: number;
  readonly bundles: number | null;
  readonly stops: number | null;
  readonly provisional: boolean;
}

/** A piece of a program, and what its unsaved profile adds to it. A stop between bundles counts for the piece before. */
export interface PackingChange {
  /** Of its first and its last instruction. */
  readonly line: number;
  readonly endLine: number;
  readonly bundles: number;
  readonly stops: number;
}

export interface ViewParams extends AboutLine {
  /** The bundles to describe, from 0. */
  readonly first: number;
  readonly count: number;
  /** Selects in this bundle, at or near this slot, instead of the instruction on `line`. */
  readonly select?: { readonly bundle: number; readonly slot: number };
}

export type ViewResult = { readonly version: number | null } & ({ readonly picture: Picture } | Refusal);

export interface ProfileParams extends AboutLine {
  /** The programs to describe, from 0. */
  readonly first: number;
  readonly count: number;
  readonly order: ProgramOrder;
  /** The URIs of the programs whose sections are listed below them. */
  readonly opened?: readonly string[];
  /** Another profile to compare with, perhaps `more`, and whether each program gets its best order for each of them. */
  readonly compare?: { readonly uri: string; readonly more?: readonly string[]; readonly reorder?: boolean };
  /** The design that the comparison should have. Without it, the comparison has both answers. */
  readonly design?: DesignChoice;
  /** The section whose waste the page should explain. */
  readonly selected?: { readonly uri: string; readonly sectionLine: number };
}

export interface ProgramOrder {
  readonly by: 'name' | 'weight' | 'instructions' | 'bundles' | 'stops' | 'waste' | 'change';
  readonly descending: boolean;
}

/** While the programs are being counted there is only the share done. `bundling/viewChanged` says when to ask again. */
export type ProfileResult = { readonly page: ProfilePage } | { readonly counting: number } | Refusal;

export interface ProfilePage {
  readonly summary: Summary;
  /** Sentences about the total. */
  readonly notes: readonly string[];
  /** The first ones, of `templateCount`. */
  readonly templates: readonly TemplateBar[];
  readonly templateCount: number;
  readonly programs: { readonly count: number; readonly first: number; readonly rows: readonly ProgramRow[] };
  /** The last design, or why it no longer holds. */
  readonly design?: DesignShown;
  /** Present if there is another profile to compare with, or a design that can be applied. */
  readonly comparison?: Comparison | Refusal;
  /** Whether some program has the line `order free`. */
  readonly hasOrderFree: boolean;
  /** Why the selected section wastes space, if it does. */
  readonly why?: string;
}

export interface ProgramRow extends Omit<CaseResult, 'line'> {
  readonly uri: string;
  readonly name: string;
  readonly instructions: number;
  /** Present if the program has a `weight` line. The row's own figures are not weighted. */
  readonly weight?: number;
  /** The bundles above the fewest that could hold its filled slots. */
  readonly waste: number | null;
  /** Present on a program that has titled sections. */
  readonly hasSections?: true;
  /** Present on the row of a section: the line that it starts at. */
  readonly sectionLine?: number;
  /** Against the saved profile. Absent while it has no unsaved edits. */
  readonly change?: { readonly bundles: number; readonly stops: number };
}

export interface DesignParams extends AboutLine {
  /** At most this many. With `add` instead, it keeps all present templates and adds at most so many. */
  readonly templates?: number;
  readonly add?: number;
  /** Templates to keep, like `MII 0`. */
  readonly keep?: readonly string[];
  /** Whether to choose the orders of the programs with `order free` too. */
  readonly reorder?: boolean;
  /** Whether to answer before the plot is worked out. `bundling/plot` then does that. */
  readonly deferPlot?: boolean;
  readonly workDoneToken?: string | number;
}

/** Answer 0 is the densest design, and answer 1 the densest with no more stops. A row of the front goes by its `maxStops`. */
export type DesignChoice = { readonly answer: number } | { readonly maxStops: number | null };

export interface DesignEdits {
  /** To the profile. */
  readonly edits: TextEdit[];
  readonly outcome: string;
  /** The programs that get another order, or another result in their `expect` line. */
  readonly programs: readonly { readonly uri: string; readonly edits: TextEdit[]; readonly isReordered: boolean }[];
  readonly warnings: readonly string[];
  /** The whole text of the designed profile, for saving it as a new file. */
  readonly text: string;
}

export type DesignShown =
  | {
      readonly answers: readonly DesignAnswer[];
      /** The designs to pick from, densest first. They include the answers. For a larger workload, `bundling/plot` adds more. */
      readonly front: readonly DesignAnswer[];
      /** A sentence with the total of the old profile. */
      readonly before: string;
      readonly plot: Plot;
    }
  | Refusal;

export interface DesignAnswer {
  readonly title: string;
  /** The promised total, its difference from the total before, and its distance from the bound. */
  readonly outcome: string;
  readonly gain: string;
  readonly quality: string;
  readonly added: readonly string[];
  readonly dropped: readonly string[];
  /** Whether it can be applied, is the profile now, or has been passed over for another. */
  readonly state: 'open' | 'present' | 'passed';
  /** The limit on stops that picks it, or null if it needs none. */
  readonly maxStops: number | null;
  /** Further sentences, such as its total without the weights. */
  readonly notes: readonly string[];
  /** Present if it is the same as the answer before it. */
  readonly isRepeat?: true;
}

/** The best order found. If that is the one written, there are no edits. */
export interface BetterOrder {
  readonly bundles: number;
  readonly stops: number;
  readonly before: { readonly bundles: number; readonly stops: number };
  /** No allowed order has fewer bundles. */
  readonly bound: number;
  /** Whether it is proven that no allowed order has a better result. */
  readonly optimal: boolean;
  /** The old numbers in their new order. */
  readonly order: readonly number[];
  readonly summary: string;
  readonly edits: TextEdit[];
  readonly warnings: readonly string[];
}

export interface NoOrder extends Refusal {
  /** Present if the file only lacks `order free`: the edits that add it, and a reason to think twice. */
  readonly addLine?: { readonly edits: TextEdit[]; readonly warning?: string };
}

export interface ImportParams extends AboutDocument {
  /** The listing, if it is not to be read from disk. */
  readonly text?: string;
  readonly workDoneToken?: string | number;
}

export interface ImportResult {
  readonly program: string;
  /** To be written beside the program, unless a file of that name is there. */
  readonly profile: { readonly name: string; readonly text: string };
  readonly report: readonly string[];
  /** What was left out. */
  readonly notes: readonly string[];
}

export interface AdditionsParams extends AboutLine {
  /** Asks about this one template, as a person typed it, instead of for the best ones. */
  readonly template?: string;
}

export interface OfferedTemplate {
  /** Like `MMI 1`. */
  readonly name: string;
  /** Like `−3 bundles, +1 stop`. */
  readonly gain: string;
  /** Like `40 bundles, 12 stops`. */
  readonly outcome: string;
  /** Present if it breaks a `max` or an `at`. */
  readonly warning?: string;
  readonly edits: TextEdit[];
}

export const REFACTORINGS = [
  'insertAbove',
  'insertBelow',
  'delete',
  'deleteAndDropDependencies',
  'moveUp',
  'moveDown',
  'numbersToLabels',
  'labelsToNumbers',
] as const;

export type RefactoringName = (typeof REFACTORINGS)[number];

export interface RefactorParams extends AboutLine {
  readonly name: RefactoringName;
  /** They take the place of `line`. If their lines hold several instructions, what is about one is refused. */
  readonly selections?: readonly Range[];
}

export interface Refactoring {
  readonly title: string;
  readonly edits: TextEdit[];
  /** The type of the inserted or moved instruction, after the edits. */
  readonly cursor?: Position;
}

export interface Conversion {
  /** To be written beside the document. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** What the user should know, such as which types were renamed. */
  readonly notes: readonly string[];
}
