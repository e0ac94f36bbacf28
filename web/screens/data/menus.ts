// What the menus of a column, a cell and the whole table offer.
import type { Column } from "../../../schemas/base/common.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { openFacet } from "../../facets/facet-panel.tsx";
import { setFacet } from "../../facets/selection.ts";
import { openDialog } from "../../state/dialogs.ts";
import { updateRoute } from "../../state/route.ts";
import { showToast } from "../../state/task.ts";
import type { MenuGroups, MenuItem } from "../../ui/menu.tsx";
import { cellText, columnReference, isNumeric, isTemporal } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

/** An item that opens a step's form with some options filled in; the user gives the rest. */
const form = (label: string, step: Partial<Step>): MenuItem => ({
  label: `${label}…`,
  act: () => openDialog.set({ kind: "step", step: step as Step }),
});

function stepsForType({ name, type }: Column, where?: string): MenuItem[] {
  const columns = [name];
  if (type === "text") {
    return [
      {
        label: "Review spellings…",
        icon: "merge",
        act: () => openDialog.set({ kind: "spellings", column: name }),
      },
      form("Tidy spaces and case", { op: "cleanText", columns, where }),
      form("Find and replace", { op: "replaceText", columns, where }),
      form("Read as numbers", { op: "parseNumber", columns }),
      form("Read as dates", { op: "parseDate", columns }),
      form("Split into columns", { op: "split", column: name }),
      form("Split into rows", { op: "explode", column: name, separator: "," }),
      form("Encode as numbers", { op: "encode", columns }),
    ];
  }
  if (isNumeric(type)) {
    return [
      form("Treat outliers", { op: "outliers", columns }),
      form("Scale", { op: "scale", columns }),
      form("Put in bins", { op: "bin", column: name, as: `${name}_bin`, bins: 5 }),
      form("Running total, rank or lag", {
        op: "window",
        column: name,
        fn: "cumSum",
        as: `${name}_total`,
      }),
    ];
  }
  if (isTemporal(type)) return [form("Write as text", { op: "formatDate", columns })];
  if (type === "json") return [form("Split into rows", { op: "explode", column: name })];
  return [];
}

export function columnMenu(view: ViewProps, column: Column, profile?: ColumnProfile): MenuGroups {
  const { name, type } = column;
  const { where } = view.selection;
  const columns = [name];
  const hasGaps = profile?.missing !== 0;
  const sort = (by?: string, descending?: true): void => updateRoute({ sort: by, descending });
  return [
    [
      { label: "Facet", icon: "filter", act: () => openFacet(column, profile) },
      { label: "Sort ascending", icon: "sortUp", act: () => sort(name) },
      { label: "Sort descending", icon: "sortDown", act: () => sort(name, true) },
      {
        label: "Statistics",
        icon: "chart",
        act: () => updateRoute({ column: name, pane: undefined }),
      },
    ],
    stepsForType(column, where),
    [
      hasGaps &&
        form("Fill gaps", {
          op: "fillMissing",
          columns,
          strategy: isNumeric(type) ? "median" : "mode",
          where,
        }),
      hasGaps && form("Drop rows with a gap", { op: "dropMissing", columns }),
      form("Replace values", { op: "replace", columns, where }),
      form("Compute", { op: "derive", as: name, expression: columnReference(name), where }),
      form("Change type", { op: "cast", columns }),
      form("Rename", { op: "renameColumns", names: { [name]: name } }),
      { ...form("Drop the column", { op: "dropColumns", columns }), icon: "trash" },
    ],
  ];
}

export function copyValue(value: unknown): void {
  // A page served over plain HTTP to another machine has no clipboard API.
  if (!navigator.clipboard) {
    showToast("To copy this value, press Enter and copy it from the box.");
    return;
  }
  navigator.clipboard.writeText(value === null ? "" : cellText(value)).then(
    () => showToast("Copied."),
    () => showToast("The browser did not allow copying."),
  );
}

export function cellMenu({ name, type }: Column, value: unknown, edit: () => void): MenuGroups {
  const pick = (invert?: true): void =>
    setFacet({ column: name, type, kind: "values", values: [value], invert });
  return [
    [
      { label: "Show rows with this value", icon: "filter", act: () => pick() },
      { label: "Hide rows with this value", act: () => pick(true) },
    ],
    [
      { label: "Edit", icon: "edit", act: edit },
      { label: "Copy", icon: "copy", act: () => copyValue(value) },
    ],
  ];
}

export function tableMenu(): MenuGroups {
  return [
    [
      {
        label: "Review similar records…",
        icon: "merge",
        act: () => openDialog.set({ kind: "similar" }),
      },
      { label: "Review repairs…", icon: "sparkle", act: () => openDialog.set({ kind: "repairs" }) },
      form("Drop repeated rows", { op: "dropDuplicates" }),
    ],
    [
      form("Columns into rows (unpivot)", { op: "unpivot" }),
      form("Rows into columns (pivot)", { op: "pivot" }),
      form("Group and summarize", { op: "aggregate" }),
      form("Tidy the column names", { op: "cleanNames" }),
    ],
    [
      form("Join another dataset", { op: "join" }),
      form("Join by similar keys", { op: "fuzzyJoin" }),
      form("Append other datasets", { op: "union" }),
    ],
    [{ label: "Any other step…", icon: "plus", act: () => openDialog.set({ kind: "chooseStep" }) }],
  ];
}
