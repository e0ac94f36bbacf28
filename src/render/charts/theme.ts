import type { ChartTheme } from "../../../schemas/charts.ts";

export interface Theme {
  background: string;
  ink: string;
  muted: string;
  grid: string;
  /** For the groups that have no colour of their own, and for missing values. */
  other: string;
  missing: string;
  palette: string[];
  /** From −1 through 0 to 1. */
  diverging: [string, string, string];
}

/** Okabe and Ito's colours, which stay apart under each common kind of colour blindness. */
const [BLUE, ORANGE, GREEN, PINK, SKY, VERMILION, YELLOW] = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#f0e442",
] as const;
/** Stands in for their yellow, which is lost on white. */
const WINE = "#882255";

export const PALETTE_SIZE = 7;
export const LABEL_SIZE = 12;

export const THEMES: Record<ChartTheme, Theme> = {
  light: {
    background: "#ffffff",
    ink: "#1c2530",
    muted: "#566270",
    grid: "#e6eaee",
    other: "#8a939e",
    missing: "#c5cbd2",
    palette: [BLUE, ORANGE, GREEN, PINK, SKY, VERMILION, WINE],
    diverging: ["#b34a00", "#f6f7f8", BLUE],
  },
  dark: {
    background: "#161b22",
    ink: "#e8edf2",
    muted: "#a3adb8",
    grid: "#2b333d",
    other: "#98a1ab",
    missing: "#59626d",
    palette: [SKY, ORANGE, GREEN, PINK, BLUE, VERMILION, YELLOW],
    diverging: [ORANGE, "#222932", SKY],
  },
};
