import { setCells } from "./set-cells.ts";

export const SHAPING_STEPS = { setCells };
