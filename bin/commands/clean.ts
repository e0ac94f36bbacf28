import { createReadStream } from "node:fs";
import { extname } from "node:path";
import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { SuggestionsQuery } from "../../schemas/advice.ts";
import { ExportOptions, FileFormat } from "../../schemas/files.ts";
import { Recipe } from "../../schemas/recipe.ts";
import { suggestRecipe } from "../../src/advice/suggestions/suggest.ts";
import { exportTable } from "../../src/export/export-table.ts";
import { runRecipe } from "../../src/recipe/clean.ts";
import { auditLines } from "../../src/terminal/audit.ts";
import { jsonText } from "../../src/terminal/text.ts";
import { warningLines } from "../../src/terminal/warnings.ts";
import { type Command, fileFlag } from "../support/command.ts";
import { usageError } from "../support/flags.ts";

const OPTIONS = {
  title: "Options",
  schema: SuggestionsQuery.extend({
    recipe: fileFlag("The recipe to run. Default: what `suggest` gives for --level and --target."),
    output: fileFlag(
      "Write the table to this file, in the format of its ending. Add .gz to pack it.",
    ),
    fitted: fileFlag(
      "Also write the recipe with its means, bounds and categories written in, to replay on another file.",
    ),
  }),
};

const UNPREFIXED: Record<string, string> = {
  format: "to",
  bom: "bom",
  "escape-formulas": "escape-formulas",
};

const WRITING = {
  title: "Writing",
  schema: ExportOptions.extend({
    format: FileFormat.optional().describe(
      "The format to write. Default: by the ending of --output, or csv.",
    ),
  }),
  flagOf: (name: string): string => UNPREFIXED[name] ?? `out-${name}`,
};

const OTHER_ENDINGS: Record<string, FileFormat> = { tab: "tsv", jsonl: "ndjson", pq: "parquet" };
/** Endings under which CSV would mislead. */
const UNWRITABLE = /^(xls[mb]?|ods|zip|bz2|xz|zst|html?|xml|feather|arrow)$/;
const BINARY_FORMATS: FileFormat[] = ["parquet", "xlsx"];

function formatOf(path: string): FileFormat {
  const ending = extname(path.replace(/\.gz$/i, "")).slice(1).toLowerCase();
  if (UNWRITABLE.test(ending)) {
    throw usageError(
      `A .${ending} file cannot be written. Choose from: ${FileFormat.options.join(", ")}.`,
    );
  }
  return FileFormat.safeParse(OTHER_ENDINGS[ending] ?? ending).data ?? "csv";
}

export const clean: Command = {
  usage: "clean FILE [--recipe R] [-o OUT] [--fitted F]",
  description: "Writes the cleaned table, and says on standard error what each step did.",
  examples: [
    "tablewash clean sales.csv -o sales.parquet",
    "tablewash clean jan.csv --recipe recipe.json --fitted fitted.json -o jan.xlsx",
    "tablewash clean feb.csv --recipe fitted.json | head",
  ],
  activity: "Cleaning",
  groups: [OPTIONS, WRITING],
  async prepare({ options, wasGiven, readJson, outputs }) {
    const { level, target, output: path = "-", ...paths } = options(OPTIONS);
    const { format = formatOf(path), ...writing } = options(WRITING);
    if (paths.recipe && (wasGiven("level") || wasGiven("target"))) {
      throw usageError("--level and --target choose a recipe, so they cannot go with --recipe.");
    }
    const given = paths.recipe ? await readJson(paths.recipe, Recipe, "recipe") : undefined;
    const output = outputs.open(path);
    const fitted = paths.fitted ? outputs.open(paths.fitted) : undefined;
    if (output.isTerminal && BINARY_FORMATS.includes(format)) {
      throw usageError(`A terminal cannot show ${format}. Name a file with -o.`);
    }
    return async ({ workspace, table, name, warnings }) => {
      const recipe = given ?? (await suggestRecipe(workspace, table, level, target));
      const run = await runRecipe(workspace, table, recipe);
      const file = await exportTable(workspace, run.table, name, { ...writing, format });
      await fitted?.write(jsonText(run.fittedRecipe));
      const bytes = createReadStream(file.path, { highWaterMark: 1 << 20 });
      // A failure reaches the writer through the stream that it destroys.
      await output.write(
        /\.gz$/i.test(path) ? pipeline(bytes, createGzip(), () => undefined) : bytes,
      );
      const cleaning = { before: table, after: run.table, steps: recipe.steps, audit: run.audit };
      outputs.note((screen) => [
        ...warningLines(warnings, screen),
        ...auditLines({ ...cleaning, escapedCells: file.escapedCells }, screen),
      ]);
      return 0;
    };
  },
};
