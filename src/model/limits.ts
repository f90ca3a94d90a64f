/** The most that Ullage accepts. Larger input is refused before any work is done on it. */
export const LIMITS = {
  fileBytes: 20_000_000,
  ports: 200,
  ships: 200,
  products: 50,
  compartments: 50,
  days: 1000,
  scenarioNodes: 500,
  /** Levels of lists and objects. The format itself has 10, in a work file with a plan for a demand tree. */
  nesting: 12,
  /** Also the most entries in a list that has no limit of its own. */
  sheetRows: 200_000,
  /** Room for a matrix of the distances between all ports. */
  sheetColumns: 256,
  /** As in Excel. */
  cellCharacters: 32_767,
  /** Keeps sums and products of the user's figures well inside what doubles and HiGHS can tell apart. */
  figure: 1e12,
} as const;

/** By how much a plan may miss a limit, in days or in quantity units. */
export const TOLERANCE = 1e-4;
