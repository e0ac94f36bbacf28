// Joins three made-up files of three formats, and cleans the result: node examples/staff/run.mjs [address]
import { get, post, show, upload } from "../client.mjs";

const staff = await upload(new URL("staff.csv", import.meta.url));
const salaries = await upload(new URL("salaries.json", import.meta.url));
const roles = await upload(new URL("roles.xlsx", import.meta.url));

// A repeated role would multiply its employee's row in the join.
const distinctRoles = await post(roles, "clean", { steps: [{ op: "dropDuplicates" }] });

const { dataset, audit, fittedRecipe } = await post(staff, "clean", {
  steps: [
    { op: "join", dataset: salaries.id, on: [{ left: "emp_id", right: "e_id" }], how: "left" },
    {
      op: "join",
      dataset: distinctRoles.dataset.id,
      on: [{ left: "emp_id", right: "id" }],
      how: "left",
    },
    {
      op: "fillMissing",
      columns: ["salary"],
      strategy: "mean",
      note: "An integer column takes the floored mean.",
    },
    { op: "outliers", columns: ["salary"], method: "zscore", k: 2, action: "mean" },
    { op: "concat", columns: ["name", "role"], separator: ", ", as: "title" },
    { op: "parseDate", columns: ["hired"] },
    { op: "selectColumns", columns: ["emp_id", "title", "hired", "salary"] },
  ],
});

show("Rows", (await get(dataset, "rows")).rows);
show("Audit", audit);
show("Changes", (await get(dataset, "changes")).changes);
show("The recipe for next month", fittedRecipe.steps);
