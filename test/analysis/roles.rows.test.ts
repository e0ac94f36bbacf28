import { expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

it("takes for an id only what names a record", async () => {
  const names = ["Invoice No", "ticket", "zip_code", "phone number", "day", "price index"];
  const rows = Array.from({ length: 30 }, (_, n) => [
    5000 + 7 * n,
    `T-${100 + n}`,
    `0${1000 + n}`,
    5_550_000 + 13 * n,
    `01/02/${1990 + n}`,
    100 + 3 * n,
  ]);
  const { columns } = await (await service.upload(csv(names, rows))).get("profile");
  expect(columns.map(({ role }) => role)).toEqual([
    "id",
    "id",
    "category",
    "category",
    "text",
    "measure",
  ]);
});
