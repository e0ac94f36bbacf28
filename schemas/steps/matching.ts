export const MATCHING_STEPS = [] as const;
