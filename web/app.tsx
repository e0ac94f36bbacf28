import type { VNode } from "preact";
import { api } from "./api/calls.ts";
import { SpecContext } from "./forms/context.ts";
import { NotFound } from "./screens/common/not-found.tsx";
import { DatasetScreen } from "./screens/dataset/dataset.tsx";
import { Home } from "./screens/home/home.tsx";
import { Overlays } from "./screens/overlays.tsx";
import { TopBar } from "./screens/top-bar.tsx";
import { currentRoute } from "./state/route.ts";
import { useAnswer } from "./state/use-load.ts";
import { Loaded } from "./ui/feedback.tsx";
import { useShared } from "./util/shared.ts";

function Screen(): VNode {
  const { path, query } = useShared(currentRoute);
  const [section, id, view = "data"] = path;
  if (section === undefined) return <Home query={query} />;
  if (section === "datasets" && id)
    return <DatasetScreen key={id} id={id} view={view} query={query} />;
  return <NotFound title="There is no such page" />;
}

export function App(): VNode {
  return (
    <div class="app">
      <TopBar />
      <main>
        <Loaded load={useAnswer(api.spec())} stage="Starting">
          {(spec) => (
            <SpecContext.Provider value={spec}>
              <Screen />
              <Overlays />
            </SpecContext.Provider>
          )}
        </Loaded>
      </main>
    </div>
  );
}
