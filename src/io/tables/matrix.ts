/** Distances as a matrix, with ports along the top and down the side. */
import { fold } from "../names.ts";
import { type Cell, isFilled, isNote, type Line, refuseOversheet, type Sheet, textOf } from "./sheet.ts";

const plain = (cell: Cell): string => fold(textOf(cell));
const isGap = (cell: Cell): boolean => !isFilled(cell) || /^([-–—]+|x|n\/a)$/.test(plain(cell));
const isFigure = (cell: Cell): boolean => isGap(cell) || /^\d[\d.,' ]*(e[+-]?\d+)?$/.test(plain(cell));

/** The sheet as a list with the columns From, To and Miles, or nothing if it is no matrix. */
export function matrixAsList(sheet: Sheet): Sheet | undefined {
  const { lines } = sheet;
  const last = lines.at(-1)?.cells ?? [];
  const side = last.every(isFigure) ? last.findIndex(isFilled) : last.findIndex((cell) => !isFigure(cell));
  const labels = new Set(lines.map(({ cells }) => plain(cells[side])));
  const top = lines.slice(0, 30).findIndex(({ cells }) => {
    const names = cells.filter((cell, i) => i !== side && isFilled(cell) && !isNote(textOf(cell)));
    return names.length > 0 && 2 * names.filter((name) => labels.has(plain(name))).length >= names.length;
  });
  if (top < 0) return undefined;
  const [{ cells: heads, number: headNumber }, ...body] = lines.slice(top);
  const isLeg = (i: number): boolean => i !== side && (!isNote(textOf(heads[i])) || labels.has(plain(heads[i])));
  // In a list with no header, the second column has names where a matrix has figures.
  if (!body.some(({ cells }) => cells.every((cell, i) => !labels.has(plain(heads[i])) || i === side || isFigure(cell))))
    return undefined;

  const list: Line[] = [{ number: headNumber, cells: ["from", "to", "miles"] }];
  const listed = new Map<string, Cell>();
  for (const { number, cells } of body)
    cells.forEach((miles, i) => {
      const [from, to] = [cells[side], heads[i]];
      if (!isLeg(i) || isGap(miles) || (plain(from) === plain(to) && /^[0.,e+]+$/.test(plain(miles)))) return;
      // A distance holds both ways, so its mirror image adds nothing.
      if (listed.get(`${plain(to)}\n${plain(from)}`) === miles) return;
      listed.set(`${plain(from)}\n${plain(to)}`, miles);
      refuseOversheet(sheet.place, list.push({ number, cells: [from, to, miles] }));
    });
  return { ...sheet, lines: list };
}
