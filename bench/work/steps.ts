// Single recipes on a stored dataset, and so from Parquet to Parquet.

import type { Dataset } from "../../schemas/dataset.ts";
import type { CleanResult, Step } from "../../schemas/recipe.ts";
import type { Comparison, Contender } from "../comparison.ts";
import { PAYMENTS, US_TIMESTAMP } from "../dirty-data.ts";
import { convertedFile, datasetChecksum, RESULT_FILE, resultChecksum } from "../parquet.ts";
import { PANDAS, runPeer } from "../peers.ts";
import { measureWork, withService } from "../service.ts";

const ROWS = 1e6;

function byService(name: string, steps: Step[], compared: string): Contender {
  return {
    name,
    async run(rows) {
      const file = await convertedFile(PAYMENTS, rows, "parquet");
      return withService(async (service) => {
        const { id } = await service.json<Dataset>("/v1/datasets", { file });
        const measurement = await measureWork(service, () =>
          service.json<CleanResult>(`/v1/datasets/${id}/clean`, { recipe: { steps } }),
        );
        return {
          ...measurement,
          answer: await datasetChecksum(service, measurement.answer.dataset.id, [compared]),
        };
      });
    },
  };
}

function byPandas(name: string, task: string, column: string, options = {}): Contender {
  return {
    name,
    async run(rows) {
      const path = await convertedFile(PAYMENTS, rows, "parquet");
      const measurement = await runPeer(PANDAS, task, {
        path,
        column,
        output: RESULT_FILE,
        ...options,
      });
      return { ...measurement, answer: await resultChecksum([column]) };
    },
  };
}

const add = (amount: number): Step => ({
  op: "derive",
  as: "amount",
  expression: `amount + ${amount}`,
});
/** A hundred additions round differently from one, in the last digits. */
const CENTS = "round(amount * 100)";

export const STEPS: Record<string, Comparison> = {
  "parse-date": {
    title: "parseDate with no format",
    rows: ROWS,
    target: { time: 1 },
    ours: [byService("Tablewash", [{ op: "parseDate", columns: ["paid"] }], "paid")],
    against: byPandas("pandas, given the format", "parseDate", "paid", {
      date_format: US_TIMESTAMP,
    }),
  },
  "title-case": {
    title: "Title case",
    rows: ROWS,
    target: { time: 2 },
    ours: [
      byService("Tablewash", [{ op: "cleanText", columns: ["address"], case: "title" }], "address"),
    ],
    against: byPandas("pandas", "titleCase", "address"),
  },
  derive: {
    title: "100 derive steps",
    rows: ROWS,
    target: { time: 3 },
    ours: [byService("Tablewash", Array(100).fill(add(1)), CENTS)],
    against: byService("one step", [add(100)], CENTS),
  },
};
