export type TreeFindings = object;

export type TreeViolationType = never;
