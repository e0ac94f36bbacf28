import { expect, test } from "vitest";
import { describeError } from "../../routes/support/server/logging.ts";

test("an error is logged by kind and place, without the text that may quote a cell", () => {
  const error = new Error("Binder Error: no function for 'Ada\n    at Lovelace'", {
    cause: new TypeError("Ada"),
  });
  const logged = JSON.stringify(describeError(error, false));
  expect(logged).toMatch(/Binder Error.*logging\.test\.ts.*TypeError/);
  expect(logged).not.toMatch(/Ada|Lovelace/);
  expect(JSON.stringify(describeError(error, true))).toContain("Lovelace");
});
