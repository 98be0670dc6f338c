/** Scrolls over any number of rows. Browsers cap an element's height, so a very long list scrolls to scale. */
import { ROW_HEIGHT } from '../../../server/src/picture/grid';

const TALLEST = 8_000_000;
const MARGIN = 6;

export class Scroller {
  private total = 0;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly spacer: HTMLElement,
  ) {}

  get height(): number {
    return this.viewport.clientHeight;
  }

  /** The distance from the top of the first row to the top of the viewport. */
  get top(): number {
    return this.viewport.scrollTop * this.scale - MARGIN;
  }

  /** How many rows show whole. */
  get page(): number {
    return Math.max(Math.floor(this.height / ROW_HEIGHT), 1);
  }

  setRowCount(rows: number): void {
    this.total = rows * ROW_HEIGHT + 2 * MARGIN;
    this.spacer.style.height = `${Math.min(this.total, TALLEST)}px`;
  }

  /** Scrolls a near row just into view, and a far one to the middle. */
  reveal(row: number): void {
    const y = row * ROW_HEIGHT;
    const nearest = Math.min(Math.max(this.top, y + ROW_HEIGHT + MARGIN - this.height), y - MARGIN);
    const top = Math.abs(nearest - this.top) > this.height ? y - this.height / 2 : nearest;
    this.viewport.scrollTop = (top + MARGIN) / this.scale;
  }

  private get scale(): number {
    return this.total > TALLEST ? (this.total - this.height) / (TALLEST - this.height) : 1;
  }
}
