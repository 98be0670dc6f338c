/** How much catching up one call may do. A step is a folder, or a small file read or solved: some 50 microseconds. */
export class Budget {
  constructor(private steps: number) {}

  get isSpent(): boolean {
    return this.steps <= 0;
  }

  spend(lines = 0): void {
    this.steps -= 1 + lines / 500;
  }
}

/** Enough for a folder of a hundred programs to be counted at once, and little enough not to hold up a keystroke. */
export const WITH_A_REQUEST = 400;
export const IN_THE_BACKGROUND = 100;
