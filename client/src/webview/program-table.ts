/** The table of a profile's programs. It holds only the rows in sight, so that ten thousand cost no more than ten. */
import type { ProfilePage, ProgramRow } from '../../../server/src/protocol';
import type { FromProfilePage, ProgramWindow } from '../view/messages';
import { type Column, COLUMNS, hasColumn } from '../view/program-columns';
import { byId, make } from './host';

const ROW = 22;
/** Rows fetched at a time. The window moves in quarters of this. */
const WINDOW = 200;
const KEPT_END = 10;

export class ProgramTable {
  private readonly table = byId('table');
  private readonly columns = byId('columns');
  private readonly body = byId('programs');
  private programs: ProfilePage['programs'] = { count: 0, first: 0, rows: [] };
  private window: ProgramWindow = { first: 0, count: WINDOW, order: { by: 'waste', descending: true } };
  private shown: readonly Column[] = [];
  private selected = 0;

  constructor(private readonly send: (message: FromProfilePage) => void) {
    this.table.addEventListener('scroll', () => this.followScroll());
    this.table.addEventListener('keydown', (event) => event.target === this.table && this.press(event));
    send({ window: this.window });
  }

  show(programs: ProfilePage['programs']): void {
    this.programs = programs;
    // At first the program that wastes the most is open, so that its worst section is in sight.
    if (!this.window.opened && programs.rows.at(0)?.hasSections) this.setOpen(programs.rows[0], true);
    const [hasChange, hasWeight] = [hasColumn(programs.rows, 'change'), hasColumn(programs.rows, 'weight')];
    // A narrow table does without the instructions, and then without the stops.
    const room = this.table.clientWidth - (hasChange ? 150 : 0) - (hasWeight ? 104 : 0);
    const isShown: Partial<Record<Column['by'], boolean>> = {
      change: hasChange,
      weight: hasWeight,
      instructions: room >= (hasChange ? 582 : 522),
      stops: room >= (hasChange ? 474 : 404),
    };
    const shown = COLUMNS.filter(({ by }) => isShown[by] ?? true);
    if (shown.length !== this.shown.length || shown.some((column, at) => column !== this.shown[at]))
      this.makeHeads((this.shown = shown));
    shown.forEach(({ by, title }, at) => {
      const { order } = this.window;
      const head = this.columns.children[at];
      head.setAttribute('aria-sort', by !== order.by ? 'none' : order.descending ? 'descending' : 'ascending');
      head.children[0].textContent = title + (by !== order.by ? '' : order.descending ? ' ▾' : ' ▴');
    });
    this.table.setAttribute('aria-rowcount', String(programs.count + 1));
    this.body.style.height = `${programs.count * ROW}px`;
    this.body.replaceChildren(...programs.rows.map((row, at) => this.makeRow(row, programs.first + at)));
    this.select(this.selected);
  }

  private makeHeads(columns: readonly Column[]): void {
    this.table.style.setProperty('--columns', columns.map(({ width }) => width).join(' '));
    const heads = columns.map(({ by, tooltip }) => {
      const button = make('button', tooltip ? { title: tooltip } : {});
      button.addEventListener('click', () => {
        const { order } = this.window;
        // The largest figures, and the greatest savings, come first.
        this.ask({ order: { by, descending: by === order.by ? !order.descending : by !== 'name' && by !== 'change' } });
      });
      return make('div', { role: 'columnheader' }, button);
    });
    this.columns.replaceChildren(...heads);
  }

  private makeRow(row: ProgramRow, index: number): HTMLElement {
    const cells = this.shown.map(({ cell }) =>
      make(
        'div',
        { role: 'gridcell', title: cell(row) + (row.provisional ? ' (provisional: there are errors)' : '') },
        ...partsOf(cell(row)),
      ),
    );
    const made = make(
      'div',
      { id: `program-${index}`, class: 'row', role: 'row', 'aria-rowindex': String(index + 2) },
      ...cells,
    );
    const twisty = make(
      'span',
      { class: 'twisty', 'aria-hidden': 'true' },
      !row.hasSections ? '' : this.isOpen(row) ? '▾' : '▸',
    );
    cells[0].prepend(twisty);
    made.setAttribute('aria-level', row.sectionLine === undefined ? '1' : '2');
    if (row.hasSections) made.setAttribute('aria-expanded', String(this.isOpen(row)));
    made.style.top = `${index * ROW}px`;
    made.addEventListener('click', ({ target }) => {
      this.select(index);
      if (row.hasSections) this.setOpen(row, target !== twisty || !this.isOpen(row));
      if (!row.hasSections || target !== twisty) this.goTo(row, false);
    });
    return made;
  }

  private get selectedRow(): ProgramRow | undefined {
    return this.programs.rows.find((_, at) => this.programs.first + at === this.selected);
  }

  private isOpen({ uri }: ProgramRow): boolean {
    return this.window.opened?.includes(uri) ?? false;
  }

  private setOpen({ uri }: ProgramRow, isOpen: boolean): void {
    const others = this.window.opened?.filter((one) => one !== uri) ?? [];
    this.ask({ opened: isOpen ? [...others, uri] : others });
  }

  private goTo({ uri, sectionLine }: ProgramRow, focus: boolean): void {
    this.send({ program: uri, sectionLine, focus });
  }

  private press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.max(Math.floor(this.table.clientHeight / ROW) - 1, 1);
    const steps: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    const row = this.selectedRow;
    if (event.key === 'Enter' && row) this.goTo(row, true);
    if (row?.hasSections && ['ArrowLeft', 'ArrowRight'].includes(event.key))
      this.setOpen(row, event.key === 'ArrowRight');
    if (step === undefined) return;
    event.preventDefault();
    this.select(this.selected + step);
    const top = this.selected * ROW;
    this.table.scrollTop = Math.min(Math.max(this.table.scrollTop, top + 2 * ROW + 1 - this.table.clientHeight), top);
  }

  private select(index: number): void {
    this.selected = Math.max(Math.min(index, this.programs.count - 1), 0);
    for (const row of Array.from(this.body.children))
      row.setAttribute('aria-selected', String(row.id === `program-${this.selected}`));
    this.table.setAttribute('aria-activedescendant', `program-${this.selected}`);
    const { uri = '', sectionLine } = this.selectedRow ?? {};
    const selected = sectionLine === undefined ? undefined : { uri, sectionLine };
    if (JSON.stringify(selected) !== JSON.stringify(this.window.selected)) this.ask({ selected });
  }

  private followScroll(): void {
    const quarter = WINDOW / 4;
    const first = Math.max((Math.floor(this.table.scrollTop / ROW / quarter) - 1) * quarter, 0);
    if (first !== this.window.first) this.ask({ first });
  }

  private ask(change: Partial<ProgramWindow>): void {
    this.send({ window: (this.window = { ...this.window, ...change }) });
  }
}

/** Long names often differ only at their ends, so one that does not fit is cut in the middle. */
function partsOf(text: string): HTMLElement[] {
  const characters = Array.from(text);
  const parts =
    characters.length > 2 * KEPT_END ? [characters.slice(0, -KEPT_END), characters.slice(-KEPT_END)] : [characters];
  return parts.map((part) => make('span', {}, part.join('')));
}
