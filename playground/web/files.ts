// Files and links, in and out.

import { announce, find, make, onClick } from "./dom";
import { Engine } from "./engine";

const LARGEST_FILE = 64 << 20;
const decoder = new Engine();

export function save(name: string, text: string, type = "text/plain"): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large for the page; the tdpe command can take it`);
  return new Uint8Array(await file.arrayBuffer());
}

/** The libraries decode it, so that a file opens here as it does on the command line. */
export function readText(file: File, use: (text: string) => void): void {
  bytesOf(file)
    .then((bytes) => decoder.ask("decode", { name: file.name }, bytes))
    .then(use, (error: unknown) => {
      announce(error instanceof Error ? error.message : String(error));
    });
}

/** Makes the button `id` choose files. */
export function onFiles(id: string, use: (files: [File, ...File[]]) => void): void {
  const input = find(`${id}-file`, HTMLInputElement);
  onClick(id, () => {
    input.click();
  });
  input.addEventListener("change", () => {
    const [first, ...others] = input.files ?? [];
    if (first) use([first, ...others]);
    input.value = "";
  });
}

/** The text is in the fragment, which a browser sends to no server. */
export async function copyLink(key: string, text: string): Promise<void> {
  const link = `${location.href.replace(/#.*/, "")}#${key}=${encodeURIComponent(text.toWellFormed())}`;
  try {
    await navigator.clipboard.writeText(link);
    announce("The link is copied.");
  } catch {
    announce(`Copy this link: ${link}`);
  }
}

/** The key and the text of a link. A stray `%` stays as it is, and `+` is a plus. */
export function readLink(fragment: string): [string, string] | undefined {
  const [, key, text] = /^#(\w+)=(.*)$/s.exec(fragment) ?? [];
  if (key === undefined || text === undefined) return undefined;
  const decode = (run: string): string =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (digits) => parseInt(digits, 16)));
  return [key, text.replace(/(%[\da-f]{2})+/gi, decode)];
}
