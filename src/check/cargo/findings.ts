export type CargoFindings = object;

export type CargoViolationType = never;
