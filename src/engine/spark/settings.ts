import { z } from "zod";

export const SparkEnvironment = z.object({
  TABLEWASH_SPARK_URL: z.string().startsWith("sc://").optional(),
});

export interface SparkSettings {
  url: string;
}

export function sparkSettings(environment: z.infer<typeof SparkEnvironment>): SparkSettings | undefined {
  return environment.TABLEWASH_SPARK_URL ? { url: environment.TABLEWASH_SPARK_URL } : undefined;
}
