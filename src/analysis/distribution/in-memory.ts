import type { TableColumn } from "../../engine/table.ts";
import { itemAt, lowerBound } from "../../util/collections.ts";
import type { Distribution, PowerSums } from "./distribution.ts";
import { type Units, weightedSum } from "./sums.ts";

/** Neumaier's summation, which carries each addition's rounding error along. */
class CompensatedSum {
  private rounded = 0;
  private error = 0;

  add(term: number): void {
    const next = this.rounded + term;
    this.error +=
      Math.abs(this.rounded) >= Math.abs(term)
        ? this.rounded - next + term
        : term - next + this.rounded;
    this.rounded = next;
  }

  get total(): number {
    return Number.isFinite(this.rounded) ? this.rounded + this.error : this.rounded;
  }
}

/**
 * Answers from a frequency table that was small enough to fetch. `values` ascend, and are not
 * empty.
 */
export class InMemoryDistribution implements Distribution {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  private readonly runningCounts: Float64Array;

  constructor(
    readonly column: TableColumn,
    private readonly values: number[],
    private readonly counts: number[],
  ) {
    let running = 0;
    this.runningCounts = new Float64Array(counts.length);
    for (let index = 0; index < counts.length; index++) {
      running += counts[index] as number;
      this.runningCounts[index] = running;
    }
    this.count = running;
    this.min = itemAt(values, 0);
    this.max = itemAt(values, values.length - 1);
  }

  async sum(): Promise<Units> {
    return weightedSum(this.values, this.counts, this.count, this.column);
  }

  async powerSums(center: number, unit: number): Promise<PowerSums> {
    const sums = [1, 2, 3, 4].map(() => new CompensatedSum());
    for (let index = 0; index < this.values.length; index++) {
      const deviation = (this.values[index] as number) / unit - center / unit;
      let term = this.counts[index] as number;
      for (const sum of sums) {
        term *= deviation;
        sum.add(term);
      }
    }
    return sums.map((sum) => sum.total) as PowerSums;
  }

  async valuesAt(ranks: number[]): Promise<number[]> {
    return ranks.map((rank) => itemAt(this.values, lowerBound(this.runningCounts, rank)));
  }

  async distancesAt(center: number, ranks: number[]): Promise<number[]> {
    const { values, counts } = this;
    return ranks.map((rank) => {
      // Walks outward from the centre, always to the nearer side.
      let above = lowerBound(values, center);
      let below = above - 1;
      let distance = 0;
      for (let seen = 0; seen < rank; ) {
        const down = below >= 0 ? center - (values[below] as number) : Infinity;
        const up = above < values.length ? (values[above] as number) - center : Infinity;
        distance = Math.min(down, up);
        seen += counts[below >= 0 && down <= up ? below-- : above++] as number;
      }
      return distance;
    });
  }

  async countsBelow(thresholds: number[]): Promise<number[]> {
    return thresholds.map(
      (threshold) => this.runningCounts[lowerBound(this.values, threshold) - 1] ?? 0,
    );
  }
}
