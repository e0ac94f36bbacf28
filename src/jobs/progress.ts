/**
 * How many queries a phase will run is not known, so each long one covers this share of what is
 * left of it.
 */
const SHARE_OF_A_QUERY = 0.8;

/** Only success is 1. */
const NEARLY_DONE = 0.99;

/**
 * One figure that never falls, from the phases that the work announces and the engine's view of the
 * running query.
 */
export class Progress {
  private reached = 0;
  private countStart = 0;
  private phaseEnd = 1;
  private lastDone = Infinity;
  private queryStart = 0;
  private queryFraction = 0;

  get fraction(): number {
    return Math.min(NEARLY_DONE, Math.floor(this.reached * 1000) / 1000);
  }

  /** A count that starts again divides what is left. */
  phase(done: number, total: number): void {
    if (done < this.lastDone) this.countStart = this.reached;
    this.lastDone = done;
    const part = (1 - this.countStart) / Math.max(total, 1);
    this.reach(this.countStart + part * done);
    this.phaseEnd = this.countStart + part * (done + 1);
    this.queryStart = this.reached;
    this.queryFraction = 0;
  }

  query(fraction: number): void {
    if (fraction < this.queryFraction) this.queryStart = this.reached;
    this.queryFraction = fraction;
    this.reach(this.queryStart + (this.phaseEnd - this.queryStart) * SHARE_OF_A_QUERY * fraction);
  }

  private reach(fraction: number): void {
    if (fraction > this.reached) this.reached = Math.min(1, fraction);
  }
}
