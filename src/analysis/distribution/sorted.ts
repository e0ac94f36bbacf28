import { itemAt, mapInTurn } from "../../collections.ts";
import type { Session } from "../../engine/engine.ts";
import { aggregates, type TableColumn } from "../../engine/table.ts";
import { double } from "../../sql/expressions.ts";
import type { Distribution, Exact, PowerSums } from "./distribution.ts";

/** Answers questions of rank by look-ups in values that the engine holds in order, and leaves sums to `rows`. */
export class SortedDistribution implements Distribution {
  readonly column: TableColumn;
  readonly count: number;
  readonly min: Exact;
  readonly max: Exact;

  /** `ranked` has each finite value `v`, which a double carries, and its `place`, from 0. */
  constructor(
    private readonly rows: Distribution,
    private readonly session: Session,
    private readonly ranked: string,
  ) {
    ({ column: this.column, count: this.count, min: this.min, max: this.max } = rows);
  }

  sum(): Promise<Exact> {
    return this.rows.sum();
  }

  powerSums(center: number, unit: number): Promise<PowerSums> {
    return this.rows.powerSums(center, unit);
  }

  valuesAt(ranks: number[]): Promise<number[]> {
    return mapInTurn(ranks, (rank) => this.lookUp(`place = ${rank - 1}`, "min(v)"));
  }

  /** The `rank` values nearest the centre are neighbours, so a binary search finds where their run starts. */
  distancesAt(center: number, ranks: number[]): Promise<number[]> {
    return mapInTurn(ranks, async (rank) => {
      let [low, high] = [1, this.count - rank + 1];
      while (low < high) {
        const start = Math.floor((low + high) / 2);
        const [first = 0, next = 0] = await this.valuesAt([start, start + rank]);
        if (center - first > next - center) low = start + 1;
        else high = start;
      }
      const ends = await this.valuesAt([low, low + rank - 1]);
      return Math.max(...ends.map((value) => Math.abs(value - center)));
    });
  }

  countsBelow(thresholds: number[]): Promise<number[]> {
    return mapInTurn(thresholds, async (threshold) => {
      if (threshold <= Number(this.min)) return 0;
      if (threshold > Number(this.max)) return this.count;
      // In the column's own type, so that the engine can pass over whole blocks.
      const limit = this.column.type === "integer" ? String(Math.ceil(threshold)) : double(threshold);
      return this.lookUp(`v < ${limit}`, "count(*)");
    });
  }

  private async lookUp(condition: string, call: string): Promise<number> {
    return itemAt(await aggregates(this.session, `${this.ranked} WHERE ${condition}`, [call]), 0);
  }
}
