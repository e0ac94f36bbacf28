import type { Session } from "../../engine/engine.ts";
import type { TableColumn } from "../../engine/table.ts";
import { itemAt, lowerBound, mapSeries } from "../../util/collections.ts";
import type { Distribution, Exact, PowerSums } from "./distribution.ts";
import type { Units } from "./sums.ts";

/** Values are fetched this many at a time, since the last steps of a search fall close together. */
const PAGE = 512;

/**
 * Answers questions of rank by look-ups in values that the engine holds in order, and leaves sums
 * to `rows`.
 */
export class SortedDistribution implements Distribution {
  readonly column: TableColumn;
  readonly count: number;
  readonly min: Exact;
  readonly max: Exact;
  private readonly pages = new Map<number, number[]>();
  private heads?: number[];

  /** `ranked` has each finite value `v`, which a double carries, and its `place`, from 0. */
  constructor(
    private readonly rows: Distribution,
    private readonly session: Session,
    private readonly ranked: string,
  ) {
    ({ column: this.column, count: this.count, min: this.min, max: this.max } = rows);
  }

  sum(): Promise<Units> {
    return this.rows.sum();
  }

  powerSums(center: number, unit: number): Promise<PowerSums> {
    return this.rows.powerSums(center, unit);
  }

  valuesAt(ranks: number[]): Promise<number[]> {
    return mapSeries(ranks, async (rank) => itemAt(await this.pageOf(rank - 1), (rank - 1) % PAGE));
  }

  /**
   * The `rank` values nearest the centre are neighbours, so a binary search finds where their run
   * starts.
   */
  distancesAt(center: number, ranks: number[]): Promise<number[]> {
    return mapSeries(ranks, async (rank) => {
      let [low, high] = [1, this.count - rank + 1];
      while (low < high) {
        const start = Math.floor((low + high) / 2);
        if (await this.isFartherBelow(center, start, start + rank)) low = start + 1;
        else high = start;
      }
      const ends = await this.valuesAt([low, low + rank - 1]);
      return Math.max(...ends.map((value) => Math.abs(value - center)));
    });
  }

  countsBelow(thresholds: number[]): Promise<number[]> {
    return mapSeries(thresholds, async (threshold) => {
      if (threshold <= Number(this.min)) return 0;
      if (threshold > Number(this.max)) return this.count;
      const first = (lowerBound(await this.pageHeads(), threshold) - 1) * PAGE;
      return first + lowerBound(await this.pageOf(first), threshold);
    });
  }

  /**
   * Whether the value at one rank lies farther below the centre than that at the other lies above.
   */
  private async isFartherBelow(center: number, lower: number, upper: number): Promise<boolean> {
    const heads = await this.pageHeads();
    const bounds = (rank: number): [number, number] => {
      const page = Math.floor((rank - 1) / PAGE);
      return [itemAt(heads, page), heads[page + 1] ?? Number(this.max)];
    };
    // The ends of the two pages settle all but the last steps of a search, with no query.
    const [first, next] = [bounds(lower), bounds(upper)];
    if (center - first[1] > next[1] - center) return true;
    if (center - first[0] <= next[0] - center) return false;
    const [below = 0, above = 0] = await this.valuesAt([lower, upper]);
    return center - below > above - center;
  }

  /** The first value of each page. One scan for these saves a scan for each threshold. */
  private async pageHeads(): Promise<number[]> {
    this.heads ??= await this.valuesWhere(`place % ${PAGE} = 0`);
    return this.heads;
  }

  private async pageOf(place: number): Promise<number[]> {
    const first = place - (place % PAGE);
    const page =
      this.pages.get(first) ??
      (await this.valuesWhere(`place BETWEEN ${first} AND ${first + PAGE - 1}`));
    this.pages.set(first, page);
    return page;
  }

  private async valuesWhere(condition: string): Promise<number[]> {
    const [values = []] = await this.session.queryColumns(
      `SELECT v FROM ${this.ranked} WHERE ${condition} ORDER BY place`,
    );
    return values as number[];
  }
}
