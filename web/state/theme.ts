import { persisted, Shared } from "../util/shared.ts";

export type Theme = "light" | "dark";

const system = matchMedia("(prefers-color-scheme: dark)");

/** Empty until the user picks a theme; the system's applies till then. */
export const chosenTheme: Shared<Theme | ""> = persisted<Theme | "">("theme", "", "localStorage");

export const theme: Shared<Theme> = new Shared<Theme>("light");

function follow(): void {
  document.documentElement.style.colorScheme = chosenTheme.value;
  theme.set(chosenTheme.value || (system.matches ? "dark" : "light"));
}

chosenTheme.subscribe(follow);
system.addEventListener("change", follow);
follow();
