/** Round edges for about `bins` bins from `min` to `max`, so that a picked range reads well. */
export function roundEdges(min: number, max: number, bins: number, whole: boolean): number[] {
  const rough = (max - min) / bins || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  const width = whole ? Math.max(1, step) : step;
  const first = Math.floor(min / width);
  const count = Math.floor(max / width) - first + 2;
  // Fifteen digits take off the error of the product, as in 3 × 0.1.
  const edges = Array.from({ length: Math.min(count, 2 * bins) }, (_, index) =>
    Number(((first + index) * width).toPrecision(15)),
  );
  return [...new Set(edges)];
}
