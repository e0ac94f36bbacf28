// Applies the recipe to another file, whose columns may go by other names.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Step } from "../../../schemas/recipe.ts";
import { api } from "../../api/calls.ts";
import { fetchJson, problemOf, type RequestControl } from "../../api/client.ts";
import { runJob } from "../../api/jobs.ts";
import { DatasetSelect } from "../../forms/columns.tsx";
import { Select } from "../../forms/inputs.tsx";
import { closeDialog } from "../../state/dialogs.ts";
import { draftOf, withSteps } from "../../state/draft.ts";
import { commit } from "../../state/results.ts";
import { datasetLink, navigate } from "../../state/route.ts";
import { namesRows } from "../../state/row-numbers.ts";
import { chooseFile, uploadDraftOf } from "../../state/uploads.ts";
import { useAction } from "../../state/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Failure } from "../../ui/feedback.tsx";
import { counted } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { ApplyActions } from "../review/apply-actions.tsx";
import { renamingFor } from "./recipe-file.ts";

/** For a name in the recipe, the name in the other file. */
type ColumnMap = Map<string, string | undefined>;

/**
 * Edits of single cells, and verdicts on pairs of rows, belong to the file that they were made on.
 */
function portable(steps: Step[]): Step[] {
  return steps
    .filter(({ op }) => op !== "setCells")
    .map((step) => {
      const {
        same: _same,
        different: _different,
        ...rest
      } = step as Step & Record<string, unknown>;
      return rest as Step;
    });
}

const namesOf = ({ columns }: Dataset): string[] => columns.map(({ name }) => name);
const lacking = (from: Dataset, other: Dataset): string[] =>
  namesOf(from).filter((name) => !namesOf(other).includes(name));

/** The service offers a likely map when it is asked for columns that a table does not have. */
async function likelyMap(
  source: Dataset,
  other: Dataset,
  control: RequestControl,
): Promise<ColumnMap> {
  const absent = lacking(source, other);
  if (absent.length === 0) return new Map();
  const probe = api.dryRun(other.id, [{ op: "selectColumns", columns: namesOf(source) }], {
    limit: 0,
  });
  const offered = await fetchJson(probe, control).then(
    () => ({}),
    (error: Error) => problemOf(error)?.columnMap ?? {},
  );
  const guesses = new Map(Object.entries<string>(offered));
  return new Map(absent.map((name) => [name, guesses.get(name)]));
}

function Mapping(props: { free: string[]; map: ColumnMap; onChange(map: ColumnMap): void }): VNode {
  const { free, map, onChange } = props;
  if (map.size === 0)
    return <p class="muted">It has every column of this file, by the same name.</p>;
  const taken = [...map.values()];
  return (
    <fieldset class="mapping" aria-label="Columns">
      <p class="muted">
        It lacks {counted(map.size, "column")} of this file. Say what each is called there; one that
        no step uses can stay unset.
      </p>
      {[...map].map(([name, chosen]) => (
        <div key={name} class="row">
          <strong class="clip">{name}</strong>
          <span class="muted">is</span>
          <Select
            name="column"
            label={`${name} in the other file`}
            schema={{}}
            required={false}
            options={free
              .filter((each) => each === chosen || !taken.includes(each))
              .map((each) => [each, each])}
            value={chosen}
            onChange={(next) => onChange(new Map(map).set(name, next))}
          />
        </div>
      ))}
    </fieldset>
  );
}

export function ReplayDialog({ view: { source, result } }: { view: ViewProps }): VNode {
  const [other, setOther] = useState<Dataset>();
  const [map, setMap] = useState<ColumnMap>(new Map());
  const [fitted, setFitted] = useState(true);
  const action = useAction();
  const steps = portable(fitted ? result.fittedRecipe.steps : result.steps);

  const open = (get: (control: RequestControl) => Promise<Dataset>): Promise<boolean> =>
    action.run(async (control) => {
      const dataset = await get(control);
      setMap(await likelyMap(source, dataset, control));
      setOther(dataset);
    });
  const uploadOther = async (): Promise<void> => {
    const file = await chooseFile();
    const { options } = uploadDraftOf(source);
    if (file) await open((control) => runJob(api.upload(file, options), "Reading", control));
  };
  const apply = async (): Promise<void> => {
    if (!other) return;
    const pairs = [...map].filter((pair): pair is [string, string] => pair[1] !== undefined);
    const items = withSteps(draftOf(other.id).items, [...renamingFor(pairs), ...steps]);
    const name = `apply the recipe of ${source.name}`;
    const done = await action.run(async (control) => {
      // A step that fails on the new rows is best fixed there, beside them. A column is mapped
      // here.
      await commit(other, items, name, control).catch((error: Error) => {
        const problem = problemOf(error);
        if (problem?.step === undefined || problem.code === "unknown_column") throw error;
        draftOf(other.id).set(items, name);
      });
    });
    if (done) navigate(datasetLink(other.id, "data", { pane: "steps" }));
  };

  return (
    <Dialog
      wide
      title="Apply the recipe to another file"
      onClose={closeDialog}
      onSubmit={apply}
      actions={
        <ApplyActions
          action={action}
          label={`Apply ${counted(steps.length, "step")}`}
          disabled={!other}
        />
      }
    >
      <div class="row">
        <Button icon="upload" onClick={uploadOther}>
          Choose a file
        </Button>
        <span class="muted">or</span>
        <DatasetSelect
          key={other?.id}
          required
          name="dataset"
          label="Dataset"
          schema={{}}
          except={source.id}
          value={other?.id}
          onChange={(id) => id && open((control) => fetchJson(api.dataset(id), control))}
        />
      </div>
      {other && <Mapping free={lacking(other, source)} map={map} onChange={setMap} />}
      {action.error && <Failure error={action.error} />}
      <div class="field checkbox">
        <label for="fitted">Use what was learned from this file</label>
        <input id="fitted" type="checkbox" checked={fitted} onChange={() => setFitted(!fitted)} />
        <p class="help">
          Its means, bounds, units and spellings. Otherwise each step learns them from the other
          file.
        </p>
      </div>
      {result.steps.some(namesRows) && (
        <p class="notice warning">
          Edits of single cells and verdicts on pairs of rows belong to this file, and are left out.
        </p>
      )}
    </Dialog>
  );
}
