import type { VNode } from "preact";

const PATHS = {
  alert: "M12 4 3 20h18L12 4Zm0 6v4.5m0 2.5v.1",
  back: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  chart: "M4 4v16h16M9 16v-5m4.5 5V7m4.5 9v-3",
  check: "m5 12.5 4.5 4.5L19 7",
  close: "m6 6 12 12M18 6 6 18",
  copy: "M9 9h11v11H9zM15 5V4H4v11h1",
  database: "M5 6c0-4 14-4 14 0s-14 4-14 0v12c0 4 14 4 14 0V6M5 12c0 4 14 4 14 0",
  down: "m6 9 6 6 6-6",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  edit: "m4 20 1-4L16 5l3 3L8 19l-4 1ZM14 7l3 3",
  filter: "M4 6h16M7 12h10m-7 6h4",
  history: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4.5l3 1.5",
  key: "M11.5 12.5 20 4m-3 3 3 3M8 12a4 4 0 1 0 0 8 4 4 0 0 0 0-8Z",
  left: "m15 6-6 6 6 6",
  list: "M9 7h11M9 12h11M9 17h11M4.5 7v.1m0 4.9v.1m0 4.9v.1",
  merge: "M4 6h3l6 6h7M4 18h3l6-6m3.5-3.5L20 12l-3.5 3.5",
  moon: "M20 14A8 8 0 1 1 10 4a6.5 6.5 0 0 0 10 10Z",
  plus: "M12 5v14M5 12h14",
  redo: "m15 5 5 5-5 5m5-5H10a5 5 0 0 0 0 10h3",
  report: "M6 3h8l4 4v14H6zM14 3v4h4M9 12h6m-6 4h6",
  right: "m9 6 6 6-6 6",
  search: "M11 5a6 6 0 1 0 0 12 6 6 0 0 0 0-12Zm9 15-4.5-4.5",
  settings: "M4 8h9m4 0h3M4 16h3m4 0h9M15 5v6M9 13v6",
  sortDown: "M12 5v14m-5-5 5 5 5-5",
  sortUp: "M12 19V5m-5 5 5-5 5 5",
  sparkle: "m11 4 2 6 6 2-6 2-2 6-2-6-6-2 6-2 2-6Zm8-1v4m-2-2h4",
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8Zm0-5v2m0 14v2M3 12h2m14 0h2M5.6 5.6 7 7m10 10 1.4 1.4m0-12.8L17 7M7 17l-1.4 1.4",
  table: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 10v9",
  terminal: "m5 7 5 5-5 5m8 0h6",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  up: "m6 15 6-6 6 6",
  upload: "M12 16V5M7 9l5-5 5 5M5 20h14",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
