/** Prints a Markdown table a row at a time, since a row can take a minute. */
export function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(cells: readonly string[], textColumns = 1): void {
  printRow(cells);
  printRow(cells.map((_, i) => (i < textColumns ? "---" : "--:")));
}

export function figure(value: number | undefined, digits = 0): string {
  if (value === undefined || !Number.isFinite(value)) return "–";
  return (Number(value.toFixed(digits)) || 0).toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}
