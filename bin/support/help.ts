import { hang, wrap } from "../../src/terminal/text.ts";
import { type Command, GENERAL, READING } from "./command.ts";
import { type Flag, type FlagGroup, flagsOf } from "./flags.ts";

const WIDTH = 80;
const FLAG_WIDTH = 26;

function signature({ name, short, schema }: Flag): string {
  const start = short ? `-${short}, ` : "    ";
  if (schema.type === "boolean") {
    return `${start}--${schema.default === true || name === "header" ? "[no-]" : ""}${name}`;
  }
  const { type } = (schema.items ?? schema) as Flag["schema"];
  const value = schema.format === "file" ? "FILE" : type === "integer" ? "N" : "X";
  return `${start}--${name} ${value}`;
}

function explanation({ schema }: Flag): string {
  const { description = "", enum: choices, default: usual, type } = schema;
  const isListed = choices?.every((choice) => description.includes(`\`${choice}\``));
  return [
    description,
    choices && !isListed && `One of: ${choices.join(" ")}`,
    type === "array" && "Repeat it for each.",
    usual !== undefined &&
      type !== "boolean" &&
      !description.includes("Default") &&
      `Default: ${usual}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function groupLines(group: FlagGroup): string[] {
  const lines = flagsOf(group).flatMap((flag) => {
    const start = `  ${signature(flag)}`;
    const fits = start.length < FLAG_WIDTH;
    const text = hang((fits ? start : "").padEnd(FLAG_WIDTH), explanation(flag), WIDTH);
    return fits ? text : [start, ...text];
  });
  return ["", group.title, ...lines];
}

export function commandHelp({ usage, description, examples, groups }: Command): string[] {
  return [
    `Usage: tablewash ${usage}`,
    "",
    ...wrap(`${description} FILE may be - for standard input.`, WIDTH),
    "",
    "Examples",
    ...examples.map((example) => `  ${example}`),
    ...[...groups, READING, GENERAL].flatMap(groupLines),
    "",
    "Exit status: 0; 1 if a rule fails; 2 for bad usage or input.",
  ];
}
