import type { VNode } from "preact";
import type { Profile } from "../../../schemas/profile.ts";
import { api } from "../../api/calls.ts";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Figures } from "../../ui/figures.tsx";
import { formatCount } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";
import { Findings } from "./findings.tsx";

export function Overview({ view, profile }: { view: ViewProps; profile: Profile }): VNode {
  return (
    <>
      <section class="panel-section">
        <div class="panel-head">
          <h2>Profile</h2>
          <CurlButton small action="profile it" call={api.profile(view.dataset.id)} />
        </div>
        <Figures
          look="tiles"
          figures={{
            "Missing cells": formatCount(profile.missing.cells),
            "Rows with gaps": formatCount(profile.missing.rows),
            "Repeated rows": formatCount(profile.duplicates.duplicateRows),
          }}
        />
      </section>
      <Findings profile={profile} />
    </>
  );
}
