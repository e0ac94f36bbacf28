import { numbered } from "../../support/tables.ts";

/** A dataset whose column x holds these values as text. */
export const texts = (service, values) => service.upload(numbered(values), { types: "x:text" });

/** Runs a step on the column x of the cases' first values, and gives them paired with what came out. */
export async function outcomes(service, cases, step) {
  const inputs = cases.map(([input]) => input);
  const results = await (
    await (await texts(service, inputs)).clean({ columns: ["x"], ...step })
  ).column("x");
  return inputs.map((input, index) => [input, results[index]]);
}
