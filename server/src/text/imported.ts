/** How the first line of an imported program starts. */
export const IMPORT_MARK = '# Imported from ';
