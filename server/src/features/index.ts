/** All that Bundling can do for an editor, as plain functions of a workspace and a document. The shells start here. */

// What is shown on the text
export { backgroundTasksOf } from './annotations/background-tasks';
export { codeLenses } from './annotations/code-lenses';
export { diagnostics } from './annotations/diagnostics';
export { hover } from './annotations/hover';
export { sectionAt } from './annotations/hover-section';
export { inlayHints } from './annotations/inlay-hints';
export { otherProfiles } from './shared/profile-paths';
export { result } from './shared/result';
export { UNSETTLED } from './shared/shifted-numbers';
export { toPlainText } from './shared/markdown';

// Finding one's way
export { definition, documentLinks, typeDefinition } from './navigation/definition';
export { folding } from './navigation/folding';
export { outline } from './navigation/outline';
export { highlights, references } from './navigation/references';

// Changing the text
export { completion } from './completion/completion';
export { codeActions, type Deferred, editOf, resolveEdit, wantsFills } from './editing/code-actions';
export { foldersOfRenames, willRenameFiles } from './editing/file-renames';
export { format } from './editing/format';
export { planRefactoring } from './editing/refactorings';
export { prepareRename, rename } from './editing/rename';
export { applyEdits } from '../text/edits';

// Between judge input and files
export { convert } from './conversion/convert';
export { type ConvertedFiles, convertToFiles } from './conversion/convert-to-files';
export { convertToJudge } from './conversion/convert-to-judge';

// Improving a profile. Each question is one function from a workload and options to plain data, which both shells call.
export { additions } from './tuning/additions';
export { type AdviceReport, adviceReport } from './tuning/advice-report';
export { changes } from './tuning/changes';
export { compareProfiles, type NamedProgram } from './tuning/compare';
export { Designer, type DesignOptions, type DesignReport } from './tuning/designer';
export { frontOf } from '../design/archive';
export { fillsAt, weighFillsAt } from './tuning/fill-slot';

// The editor's last design
export { designEdits, designProfile } from './tuning/design';
export { proposals } from './tuning/proposal';

// Finding a better order
export type { Reordered } from '../reorder/reorderer';
export { editProgram, isMoved, orderAsJson } from './ordering/order-edits';
export { describeReordered, hasOrderFree, orderSearchOf, refusalToReorder } from './ordering/order-search';

// Applying a design or an order
export { type Change, type FileChange, planChange, type PlannedChange } from './tuning/change';
export { profileTextWith } from './tuning/replace-templates';

// The views, and the words that the command line shares with the editor
export { describeSpaceUse, describeUses, describeWorth, emptySlotsOf } from './shared/advice-text';
export { columnsFor, describeInstruction, LEGEND, widthOf } from './shared/bundle-text';
export { explainBundle } from './shared/why-text';
export { pictureOf, svgOf, view } from './views/bundle-view';
export { profilePage } from './views/profile-view';
