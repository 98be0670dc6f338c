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

// Improving a profile

export { additions } from './tuning/additions';
export { changes } from './tuning/changes';
export { fillsAt, weighFillsAt } from './tuning/fill-slot';
export { compareProfiles } from './tuning/compare';
export { curveThrough, designEdits, designProfile, noDesign, ordersOf, plotOf, searchFor } from './tuning/design';
export { proposals, subjectsFor } from './tuning/proposal';
export { differenceOf, replaceTemplates } from './tuning/replace-templates';

// Finding a better order
export { editForOrder, orderAsJson } from './ordering/order-edits';
export {
  describeReordered,
  hasOrderFree,
  obstacleToOrders,
  orderSearchOf,
  refusalToReorder,
} from './ordering/order-search';

// The views, and the words that the command line shares with the editor
export {
  describeGain,
  describeSpaceUse,
  describeQuality,
  describeScope,
  describeUses,
  describeWorth,
  emptySlotsOf,
  type Orders,
} from './shared/advice-text';
export { columnsFor, describeInstruction, LEGEND, widthOf } from './shared/bundle-text';
export { explainBundle } from './shared/why-text';
export { pictureOf, svgOf, view } from './views/bundle-view';
export { profilePage } from './views/profile-view';
