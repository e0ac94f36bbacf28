import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { closeDialog, openDialog } from "../../state/dialogs.ts";
import { useShared } from "../../util/shared.ts";
import type { ViewProps } from "../common/view.ts";
import { ReplayDialog } from "../recipe/replay-dialog.tsx";
import { StepChooser } from "../recipe/step-chooser.tsx";
import { StepDialog } from "../recipe/step-dialog.tsx";
import { RepairsDialog } from "../review/repairs.tsx";
import { ReviewDialog } from "../review/review-dialog.tsx";
import { SimilarDialog } from "../review/similar/similar.tsx";
import { SpellingsDialog } from "../review/spellings.tsx";

/** The dialog that a menu, a finding or a step has asked for. */
export function RecipeDialogs(view: ViewProps): VNode | null {
  const request = useShared(openDialog);
  useEffect(() => closeDialog, []);
  switch (request?.kind) {
    case "chooseStep":
      return <StepChooser where={request.selectionOnly ? view.selection.where : undefined} />;
    case "step":
      return <StepDialog view={view} step={request.step} itemKey={request.key} />;
    case "review":
      return <ReviewDialog view={view} {...request} />;
    case "spellings":
      return <SpellingsDialog view={view} {...request} />;
    case "similar":
      return <SimilarDialog view={view} />;
    case "repairs":
      return <RepairsDialog view={view} />;
    case "replay":
      return <ReplayDialog view={view} />;
    default:
      return null;
  }
}
