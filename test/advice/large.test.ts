import { expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

// With this many different values, alerts come from the engine and not from fetched values.
it("finds single faults among near-unique values", async () => {
  const rows = Array.from({ length: 101_000 }, (_, n) => [n, `user${n}@example.org`, 1 + n / 1024]);
  rows[70_000][1] = "N/A";
  rows[80_000][1] = "renÃ©@example.org";
  rows[90_000][2] = 5000.5;
  rows[95_000][2] = -999;
  rows.push(rows[10], [101_000, ...rows[20].slice(1)]);
  const { alerts } = await (await service.upload(csv(["id", "email", "amount"], rows))).get(
    "profile",
  );
  expect(alerts.map(({ code, figures, examples }) => [code, figures.count, examples])).toEqual([
    ["duplicate_rows", 1, [101_001]],
    ["duplicate_records", 1, [101_002]],
    ["sentinel_values", 1, [-999]],
    ["garbled_text", 1, ["renÃ©@example.org"]],
    ["null_words", 1, ["N/A"]],
    ["outliers", 1, [5000.5]],
  ]);
});
