import type { Session } from "../../engine/engine.ts";
import type { TableColumn } from "../../engine/table.ts";
import { chunks, itemAt, lowerBound, mapSeries } from "../../util/collections.ts";
import type { Distribution, Exact, PowerSums } from "./distribution.ts";
import type { Units } from "./sums.ts";

/** Values are fetched this many at a time, since the last steps of a search fall close together. */
const PAGE = 512;
const PAGES_PER_QUERY = 32;

const pageOf = (place: number): number => Math.floor(place / PAGE);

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

  async valuesAt(ranks: number[]): Promise<number[]> {
    await this.fetchPages(ranks.map((rank) => pageOf(rank - 1)));
    return ranks.map((rank) => itemAt(this.pages.get(pageOf(rank - 1)) ?? [], (rank - 1) % PAGE));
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

  async countsBelow(thresholds: number[]): Promise<number[]> {
    const heads = await this.pageHeads();
    const pages = thresholds.map((threshold) => Math.max(0, lowerBound(heads, threshold) - 1));
    await this.fetchPages(pages);
    return pages.map(
      (page, index) =>
        page * PAGE + lowerBound(this.pages.get(page) ?? [], itemAt(thresholds, index)),
    );
  }

  /**
   * Whether the value at one rank lies farther below the centre than that at the other lies above.
   */
  private async isFartherBelow(center: number, lower: number, upper: number): Promise<boolean> {
    const heads = await this.pageHeads();
    const bounds = (rank: number): [number, number] => {
      const page = pageOf(rank - 1);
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
    this.heads ??= await this.valuesWhere([`place % ${PAGE} = 0`]);
    return this.heads;
  }

  private async fetchPages(pages: number[]): Promise<void> {
    const unknown = [...new Set(pages)].filter((page) => !this.pages.has(page));
    for (const batch of chunks(
      unknown.sort((a, b) => a - b),
      PAGES_PER_QUERY,
    )) {
      const values = await this.valuesWhere(
        batch.map((page) => `place BETWEEN ${page * PAGE} AND ${(page + 1) * PAGE - 1}`),
      );
      // Only the last page of all can be short.
      for (const [index, page] of batch.entries())
        this.pages.set(page, values.slice(index * PAGE, (index + 1) * PAGE));
    }
  }

  /** A branch for each condition, since with OR the engine would scan every value. */
  private async valuesWhere(conditions: string[]): Promise<number[]> {
    const parts = conditions.map((where) => `SELECT v, place FROM ${this.ranked} WHERE ${where}`);
    const [values = []] = await this.session.queryColumns(
      `SELECT v FROM (${parts.join(" UNION ALL ")}) ORDER BY place`,
    );
    return values as number[];
  }
}
