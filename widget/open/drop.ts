import { refusal } from "../errors.ts";

const MOST_FILES = 200;

async function* filesIn(entry: FileSystemEntry): AsyncGenerator<File> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    // A MIRPLib instance is named after its folder.
    if (!entry.name.startsWith(".")) yield new File([file], entry.fullPath.slice(1));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const inner of batch) yield* filesIn(inner);
  }
}

/** The dropped files, with those inside dropped folders. Call it during the event, while the data can be read. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...transfer.files];
  const files: File[] = [];
  for (const entry of entries)
    for await (const file of filesIn(entry))
      if (files.push(file) > MOST_FILES)
        throw refusal(`The folder holds more than ${MOST_FILES} files. Drop the folder of one instance.`);
  return files;
}
