import { aggregate } from "./aggregate.ts";
import { bin } from "./bin.ts";
import { cleanNames } from "./clean-names.ts";
import { encode } from "./encode.ts";
import { explode } from "./explode.ts";
import { pivot } from "./pivot.ts";
import { scale } from "./scale.ts";
import { setCells } from "./set-cells.ts";
import { unpivot } from "./unpivot.ts";
import { window } from "./window.ts";

export const SHAPING_STEPS = {
  aggregate,
  bin,
  cleanNames,
  encode,
  explode,
  pivot,
  scale,
  setCells,
  unpivot,
  window,
};
