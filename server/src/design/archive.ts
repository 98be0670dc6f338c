/**
 * The profiles that a search has found, without those that another beats. One profile *covers* another if it has no more
 * templates, no more bundles and no more stops. Every answer of a design is read from here, so no two can disagree.
 */
import { compareResults, type Result, type Template } from '../core/model/model';

/** A profile with its exact result. */
export interface Trial extends Result {
  readonly templates: readonly Template[];
  /** For each program, the indexes of its instructions in the order that gives the result. Empty if they stay as written. */
  readonly orders: readonly (readonly number[])[];
}

export interface Constraints {
  /** At most this many templates. */
  readonly size: number;
  /** Infinity for no limit. */
  readonly maxStops: number;
}

export class Archive {
  private kept: Trial[] = [];

  get trials(): readonly Trial[] {
    return this.kept;
  }

  /** The most stops with which a profile of this size and so many bundles would not be covered. */
  mostStops(size: number, bundles: number): number {
    let fewest = Infinity;
    for (const trial of this.kept)
      if (trial.templates.length <= size && trial.bundles <= bundles) fewest = Math.min(fewest, trial.stops);
    return fewest - 1;
  }

  /** Returns whether the trial was kept. */
  add(trial: Trial): boolean {
    const { templates, bundles, stops } = trial;
    if (stops > this.mostStops(templates.length, bundles)) return false;
    this.kept = this.kept.filter(
      (other) => other.templates.length < templates.length || other.bundles < bundles || other.stops < stops,
    );
    this.kept.push(trial);
    return true;
  }
}

/** The Pareto front: those that no other beats in both bundles and stops, densest first. Of equal ones it has the first. */
export function frontOf<T extends Result>(results: readonly T[]): T[] {
  let fewest = Infinity;
  return results.toSorted(compareResults).filter(({ stops }) => stops < fewest && (fewest = stops) >= 0);
}

/** The front of the trials with at most `size` templates. */
export function frontAt(trials: readonly Trial[], size: number): Trial[] {
  return frontOf(trials.filter(({ templates }) => templates.length <= size));
}

export function bestOf(trials: readonly Trial[], { size, maxStops }: Constraints): Trial | undefined {
  return frontAt(trials, size).find(({ stops }) => stops <= maxStops);
}
