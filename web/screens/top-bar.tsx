import type { VNode } from "preact";
import { apiKey } from "../api/key.ts";
import { currentRoute, HOME } from "../state/route.ts";
import { chosenTheme, theme } from "../state/theme.ts";
import { Button } from "../ui/button.tsx";
import { useShared } from "../util/shared.ts";

function ThemeButton(): VNode {
  const other = useShared(theme) === "dark" ? "light" : "dark";
  const icon = other === "light" ? "sun" : "moon";
  return (
    <Button
      look="quiet"
      icon={icon}
      label={`Use the ${other} theme`}
      onClick={() => chosenTheme.set(other)}
    />
  );
}

/** Drafts and read options quote the data, so they go with the key. */
function forgetKey(): void {
  sessionStorage.clear();
  location.reload();
}

export function TopBar(): VNode {
  const atHome = useShared(currentRoute).path.length === 0;
  return (
    <header class="top-bar">
      <a class="brand" href={HOME}>
        <img src="workbench/icon.svg" alt="" width={24} height={24} />
        Tablewash
      </a>
      <nav aria-label="Site">
        <a class="button quiet" href={HOME} aria-current={atHome ? "page" : undefined}>
          Datasets
        </a>
        <a class="button quiet" href="docs">
          API
        </a>
      </nav>
      {useShared(apiKey) && (
        <Button look="quiet" icon="key" label="Forget the API key" onClick={forgetKey} />
      )}
      <ThemeButton />
    </header>
  );
}
