import { Refusal } from "./solver.ts";
import type { GivenFile, StudyFile } from "./study.ts";

// A browser holds a file several times over: as text in the page, and in each of two workers.
const MOST_MEGABYTES = 50;
const MEGABYTE = 2 ** 20;

// A study holds its files as base64, which is a third longer.
const GROWTH_IN_STUDY = 1.5;

export async function load(file: File, isStudy = false): Promise<GivenFile> {
  if (file.size > MOST_MEGABYTES * MEGABYTE * (isStudy ? GROWTH_IN_STUDY : 1)) {
    throw new Refusal(
      `${file.name} has ${Math.ceil(file.size / MEGABYTE)} MB, and this page takes at most ${MOST_MEGABYTES} MB. ` +
        "The srflp command reads far larger files: give it to “srflp solve”.",
    );
  }
  const address = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new Refusal(`${file.name} cannot be read. Is it a folder, or has it moved?`));
    reader.readAsDataURL(file);
  });
  return { name: file.name, base64: address.split(";base64,")[1] ?? "" };
}

export function save(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Each cell must already be quoted where it needs to be. */
export function csvFile(name: string, rows: string[][]): StudyFile {
  return { name, text: rows.map((row) => `${row.join(",")}\n`).join("") };
}

export function quotedCell(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
