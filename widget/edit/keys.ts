import type { Spot } from "./grid.ts";

/** The cell or the row's button that an event came from. */
export function spotOf({ target }: Event): Spot | undefined {
  const { row, column } = (target as HTMLElement).dataset;
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

/** Where a key leads, as in a spreadsheet. Enter goes back to `home`, the column in which a run of Tabs began. */
export function spotAfter(
  event: KeyboardEvent,
  { row, column }: Spot,
  home: number,
  pageRows: number,
): Spot | undefined {
  const { key, shiftKey, target } = event;
  const input = target instanceof HTMLInputElement ? target : undefined;
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  if (key === "Enter") return input && { row: row + (shiftKey ? -1 : 1), column: home };
  if (shiftKey) return undefined;
  const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -pageRows, PageDown: pageRows }[key];
  if (down) return { row: row + down, column };
  // Within text, the arrows move the caret.
  if (
    key === "ArrowLeft" &&
    !input?.selectionStart &&
    (!input?.selectionEnd || input.selectionEnd === input.value.length)
  )
    return { row, column: column - 1 };
  if (key === "ArrowRight" && (input?.selectionEnd ?? 0) === (input?.value.length ?? 0))
    return { row, column: column + 1 };
  return undefined;
}

export function historyKey({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): "undo" | "redo" | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  if (key.toLowerCase() === "z") return shiftKey ? "redo" : "undo";
  return key === "y" ? "redo" : undefined;
}
