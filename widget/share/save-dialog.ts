import type { TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";
import { hasCalls } from "../../src/model/plan.ts";
import type { Desk } from "../desk.ts";
import { choices } from "../views/choices.ts";
import { dialog } from "../views/dialog.ts";
import type { Work } from "../work.ts";

interface SaveChoice {
  label: string;
  about: string;
  needsPlan: boolean;
  save(work: Work, replay: Replay): unknown;
}

const found = import.meta.glob<{ SAVE_CHOICES: SaveChoice[] }>("../edit/save.ts", { eager: true });
const SAVE_CHOICES = Object.values(found)[0]?.SAVE_CHOICES ?? [];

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
