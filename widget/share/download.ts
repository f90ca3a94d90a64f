/** Saves content as a file named after the title. */
export function download(title: string, ending: string, content: BlobPart): void {
  const stem = title.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-").replace(/^-|-$/g, "");
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: `${stem.slice(0, 80) || "ullage"}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadJson(title: string, ending: string, data: unknown): void {
  download(title, ending, `${JSON.stringify(data, null, 2)}\n`);
}
