/** Distances as a matrix, with ports along the top and down the side. */
import { type Cell, isFilled, type Line, type Sheet, textOf } from "./sheet.ts";

const fold = (cell: Cell): string => textOf(cell).toLowerCase();
const isGap = (cell: Cell): boolean => !isFilled(cell) || /^([-–—]+|x|n\/a)$/.test(fold(cell));

/** The sheet as a list with the columns From, To and Miles, or nothing if it is no matrix. */
export function matrixAsList(sheet: Sheet): Sheet | undefined {
  const { lines } = sheet;
  const side = lines.at(-1)?.cells.findIndex(isFilled) ?? 0;
  const labels = new Set(lines.map(({ cells }) => fold(cells[side])));
  const top = lines.slice(0, 30).findIndex(({ cells }) => {
    const names = cells.slice(side + 1).filter(isFilled);
    return names.length > 0 && 2 * names.filter((name) => labels.has(fold(name))).length >= names.length;
  });
  const body = lines.slice(top + 1);
  const isFigure = (cell: Cell): boolean => isGap(cell) || /^\d/.test(textOf(cell));
  if (top < 0 || !body.some(({ cells }) => cells.slice(side + 1).every(isFigure))) return undefined;

  const list: Line[] = [{ number: lines[top].number, cells: ["from", "to", "miles"] }];
  const listed = new Map<string, Cell>();
  for (const { number, cells } of body)
    cells.forEach((miles, i) => {
      const [from, to] = [cells[side], lines[top].cells[i]];
      if (i === side || isGap(miles) || (fold(from) === fold(to) && /^0([.,]0*)?$/.test(fold(miles)))) return;
      // A distance holds both ways, so its mirror image adds nothing.
      if (listed.get(`${fold(to)}\n${fold(from)}`) === miles) return;
      listed.set(`${fold(from)}\n${fold(to)}`, miles);
      list.push({ number, cells: [from, to, miles] });
    });
  return { ...sheet, lines: list };
}
