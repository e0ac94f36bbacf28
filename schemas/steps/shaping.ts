import { SetCellsStep } from "./set-cells.ts";

export const SHAPING_STEPS = [SetCellsStep] as const;
