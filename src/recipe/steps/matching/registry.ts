export const MATCHING_STEPS = {};
