import type { Dataset } from "../../../schemas/dataset.ts";
import type { Profile } from "../../../schemas/profile.ts";
import { api } from "../../api/calls.ts";
import { runJob } from "../../api/jobs.ts";
import { type Load, useLoad } from "../../state/use-load.ts";

/** What each view of a dataset is given. */
export interface ViewProps {
  dataset: Dataset;
  profile: Load<Profile>;
  query: URLSearchParams;
}

export function useProfile(id: string): Load<Profile> {
  return useLoad(id, (watch) => runJob(api.profile(id), "Profiling every row", watch));
}
