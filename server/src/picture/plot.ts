/** The two plots of a design: bundles against the number of templates, and bundles against stops. */
import type { Result } from '../core/model/model';
import { describeResult } from '../text/results';
import { counted, grouped } from '../text/wording';
import { type Chart, type ChartPoint, drawChart } from './chart';
import type { FrontPlot, Plot, PlotPoint } from './model';
import type { Drawing } from './svg';

export function describePlot({ curves, bound, reach, present, reordered }: Plot): string {
  const describe = ({ size, bundles }: PlotPoint): string =>
    `${counted(size, 'template')}: ${counted(bundles, 'bundle')}`;
  return [
    'Bundles against the number of templates',
    ...curves.map(({ name, points }) => `${name}: ${points.map(describe).join('; ')}`),
    ...(present ? [`Now ${describe(present)}`] : []),
    ...(reordered ? [`In its best orders, ${counted(reordered.bundles, 'bundle')}`] : []),
    `The limit is ${grouped(bound)}, for any number of templates ${reach}`,
  ].join('. ');
}

export function drawPlot(plot: Plot, width: number): Drawing {
  const { curves, size, bound } = plot;
  const pointOf = (point: PlotPoint): ChartPoint => ({
    x: point.size,
    bundles: point.bundles,
    tip: `${counted(point.size, 'template')}: ${describeResult(point)}`,
  });
  const marks = marksOf(plot, pointOf);
  const points = curves.flatMap((curve) => curve.points);
  const largest = Math.max(...points.map((point) => point.size), ...marks.map(({ x }) => x));
  // Very small profiles take far more bundles. Showing those would flatten the part where the choice lies.
  const from = Math.min(size, Math.ceil(largest / 2));
  const worst = Math.max(
    bound + 1,
    ...[...points.filter((point) => point.size >= from), ...marks].map(({ bundles }) => bundles),
  );
  const chart: Chart = {
    axis: 'templates',
    curves: curves.map((curve) => ({ name: curve.name, points: curve.points.map(pointOf) })),
    marks,
    ceiling: worst + Math.ceil((worst - bound) / 2),
    floor: { name: `the limit for any number of templates: ${grouped(bound)}`, bundles: bound },
    // Far beyond the last point, the line would only squeeze the curves into a corner.
    asked: size <= 2 * largest ? { name: `at most ${grouped(size)}`, x: size } : undefined,
  };
  return drawChart(chart, width);
}

export function describeFront({ points, present, reordered }: FrontPlot): string {
  return [
    `Bundles against stops: ${points.map(describeResult).join('; ')}`,
    ...(present ? [`Now ${describeResult(present)}`] : []),
    ...(reordered ? [`In its best orders, ${describeResult(reordered)}`] : []),
  ].join('. ');
}

export function drawFront(plot: FrontPlot, width: number): Drawing {
  const pointOf = (result: Result): ChartPoint => ({
    x: result.stops,
    bundles: result.bundles,
    tip: describeResult(result),
  });
  const name = `the best profiles found with at most ${counted(plot.size, 'template')}`;
  return drawChart(
    { axis: 'stops', curves: [{ name, points: plot.points.map(pointOf) }], marks: marksOf(plot, pointOf) },
    width,
  );
}

function marksOf<Point extends Result>(
  { present, reordered }: { present?: Point; reordered?: Point },
  pointOf: (point: Point) => ChartPoint,
): Chart['marks'] {
  return [
    present ? { ...pointOf(present), name: `the profile now: ${grouped(present.bundles)}` } : [],
    reordered ? { ...pointOf(reordered), name: `the same in its best orders: ${grouped(reordered.bundles)}` } : [],
  ].flat();
}
