export type DelayFindings = object;
