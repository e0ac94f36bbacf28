import { BinStep, CleanNamesStep, EncodeStep, ScaleStep } from "./features.ts";
import { AggregateStep, ExplodeStep, PivotStep, UnpivotStep, WindowStep } from "./reshaping.ts";
import { SetCellsStep } from "./set-cells.ts";

export const SHAPING_STEPS = [
  SetCellsStep,
  CleanNamesStep,
  UnpivotStep,
  PivotStep,
  AggregateStep,
  ExplodeStep,
  WindowStep,
  EncodeStep,
  ScaleStep,
  BinStep,
] as const;
