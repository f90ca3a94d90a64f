import type { TemplateResult } from "lit";
import { hasCalls } from "../../src/model/plan.ts";
import type { Desk } from "../desk.ts";
import { SAVE_CHOICES } from "../edit/save.ts";
import { choices } from "../views/choices.ts";
import { dialog } from "../views/dialog.ts";

export function saveDialog(desk: Desk, close: () => void, print: () => void): TemplateResult {
  const list = SAVE_CHOICES.map((choice) => ({
    ...choice,
    disabled: choice.needsPlan && !hasCalls(desk.work?.plan),
    async choose(): Promise<void> {
      try {
        await choice.save(desk.work!, desk.replay!);
      } catch (error) {
        desk.fail("This could not be saved", error);
      }
    },
  }));
  const about = "The charts and all calls on paper, or as a PDF. Each chart also has its own SVG and PNG buttons.";
  const printing = { label: "Print", about, choose: print };
  return dialog("Save as a file", close, choices([...list, printing]));
}
