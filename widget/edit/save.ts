/** The files that the Save menu offers. */
import type { Replay } from "../../src/check/replay.ts";
import { writeScheduleCsv, writeScheduleWorkbook, writeWorkbook } from "../../src/io/tables/write.ts";
import { download, downloadJson } from "../share/download.ts";
import { nameOf, type Work, workDocument } from "../work.ts";

export interface SaveChoice {
  label: string;
  about: string;
  needsPlan: boolean;
  save(work: Work, replay: Replay): Promise<void>;
}

export const SAVE_CHOICES: SaveChoice[] = [
  {
    label: "Workbook (.xlsx)",
    about: "Your data, a sheet for each table, and the plan. Edit it in a spreadsheet and open it again.",
    needsPlan: false,
    save: async (work) => download(nameOf(work), ".xlsx", writeWorkbook(work.instance, work.plan)),
  },
  {
    label: "Data and plan (.json)",
    about: "The same, for other programs and the ullage command.",
    needsPlan: false,
    save: async (work) => downloadJson(nameOf(work), ".json", work.plan ? workDocument(work) : work.instance),
  },
  {
    label: "Schedule (.xlsx)",
    about: "Every call, with its times, cargo, miles and cost.",
    needsPlan: true,
    save: async (work, replay) => download(nameOf(work), ".schedule.xlsx", writeScheduleWorkbook(replay)),
  },
  {
    label: "Schedule (.csv)",
    about: "The same table as plain text.",
    needsPlan: true,
    save: async (work, replay) => download(nameOf(work), ".schedule.csv", writeScheduleCsv(replay)),
  },
];
