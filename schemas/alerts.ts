import { z } from "zod";

export const Alert = z
  .object({ code: z.string(), message: z.string(), column: z.string().optional() })
  .meta({ id: "Alert", description: "A finding about the data." });
export type Alert = z.infer<typeof Alert>;
