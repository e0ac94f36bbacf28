import type { Step } from "../../../schemas/recipe.ts";
import type { Table } from "../../engine/table.ts";
import { claimName } from "../../recipe/transform/shaping/categories.ts";
import type { Proposal } from "../alerts/common/combine-steps.ts";

/** The parts of a training recipe, in the order in which they run. */
const PHASES = ["flag", "derive", "drop", "encode", "cast", "fill", "scale"] as const;
type Phase = (typeof PHASES)[number];

/** The steps that make features, gathered column by column and run phase by phase. */
export class FeaturePlan {
  private readonly phases = new Map<Phase, Proposal[]>();
  private readonly taken: Set<string>;

  constructor(table: Table) {
    this.taken = new Set(table.columns.map(({ name }) => name.toLowerCase()));
  }

  get proposals(): Proposal[][] {
    return PHASES.map((phase) => this.phases.get(phase) ?? []);
  }

  add(phase: Phase, step: Step, message: string): void {
    const proposals = this.phases.get(phase) ?? [];
    proposals.push({ steps: [step], message });
    this.phases.set(phase, proposals);
  }

  /** Adds `<source>_<suffix>`, under another name if that is taken, and gives the name. */
  derive(
    source: string,
    suffix: string,
    expression: (column: string) => string,
    message: string,
  ): string {
    const as = claimName(`${source}_${suffix}`, this.taken);
    const column = `col("${source.replace(/["\\]/g, "\\$&")}")`;
    this.add("derive", { op: "derive", as, expression: expression(column) }, message);
    return as;
  }

  /** Adds a 0/1 column that says where the source has a gap. */
  flagGaps(source: string, message: string): void {
    let name = `${source}_missing`;
    if (this.taken.has(name.toLowerCase())) {
      name = this.derive(source, "missing", (column) => `isMissing(${column})`, message);
    } else {
      this.taken.add(name.toLowerCase());
      this.add("flag", { op: "flagMissing", columns: [source] }, message);
    }
    this.castToNumber(name);
  }

  castToNumber(name: string): void {
    const message = "True and false become 1 and 0.";
    this.add("cast", { op: "cast", columns: [name], type: "integer" }, message);
  }

  /** Even a column without gaps is filled, since a later file may have some. */
  fill(name: string): void {
    const message = "A gap, now or in a later file, gets the training rows' median.";
    this.add("fill", { op: "fillMissing", columns: [name], strategy: "median" }, message);
  }

  fillAndScale(name: string): void {
    this.fill(name);
    const message = "Numbers are centred and scaled, so that their units do not set their weights.";
    this.add("scale", { op: "scale", columns: [name] }, message);
  }

  drop(name: string, message: string): void {
    this.add("drop", { op: "dropColumns", columns: [name] }, message);
  }
}
