import { html, nothing, type TemplateResult } from "lit";
import type { Replay } from "../../src/check/replay.ts";
import { nameOf, type Work } from "../work.ts";
import { fileButton } from "./file-button.ts";
import { counted, fullDate } from "./format.ts";

function size({ ports, ships, products, horizon, units, startDate }: Replay): string {
  const span = counted(horizon, units.time) + (startDate ? ` from ${fullDate(Date.parse(startDate))}` : "");
  return [counted(ports.length, "port"), counted(ships.length, "ship"), counted(products.length, "product"), span].join(
    " · ",
  );
}

export function heading(work?: Work, replay?: Replay): TemplateResult {
  return html`<div class="heading">
    <h1>${work ? nameOf(work) : "Ullage"}</h1>
    <p class="muted">${replay ? html`<span>${size(replay)}</span>` : nothing}<slot name="note"></slot></p>
  </div>`;
}

interface Actions {
  openFiles(files: File[]): void;
  showExamples(): void;
  showLessons(): void;
  startNew(): void;
  save?(): void;
  share?(): void;
}

export function toolbar({ openFiles, showExamples, showLessons, startNew, save, share }: Actions): TemplateResult {
  return html`<div class="buttons">
    <button part="button" title="Type or paste your own data" @click=${startNew}>New</button>
    <button part="button" @click=${showExamples}>Examples</button>
    <button part="button" title="See how the solver thinks" @click=${showLessons}>Lessons</button>
    ${fileButton("Open", "Open an instance, a plan, or the files of a MIRPLib folder. You can also drop them here.", openFiles)}
    <button part="button" ?disabled=${!save} @click=${save}>Save</button>
    <slot name="actions"></slot>
    <button part="button" ?disabled=${!share} @click=${share}>Share</button>
  </div>`;
}
