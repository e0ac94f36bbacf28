import type { Dataset } from "../../../schemas/dataset.ts";
import type { Profile } from "../../../schemas/profile.ts";
import type { Selection } from "../../facets/selection.ts";
import type { Result } from "../../state/results.ts";
import type { Load } from "../../state/use-load.ts";

/** What each view of a dataset is given. */
export interface ViewProps {
  /** The dataset in the address, which the recipe starts from. */
  source: Dataset;
  /** The table on screen: the source after the steps. */
  dataset: Dataset;
  /** The run that gave `dataset`. It lags behind the recipe while `run` loads, or if that fails. */
  result: Result;
  run: Load<Result>;
  /** Of `dataset`. While it loads, the value is that of the table before. */
  profile: Load<Profile>;
  selection: Selection;
  query: URLSearchParams;
}
