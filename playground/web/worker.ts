// Runs the libraries off the page's thread, one request at a time.

import type { Message, Reply } from "./protocol";

interface Library {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  respond(): number;
  address(): number;
}

/** WebAssembly never gives memory back, so an instance that has grown past this is replaced. */
const MOST_BYTES_KEPT = 128 << 20;

let module: WebAssembly.Module;
let library: Library | undefined;

function exchange(instance: Library, { request, attachment }: Message): Reply<unknown> {
  const header = new TextEncoder().encode(`${request}\n`);
  const start = instance.reserve(header.length + attachment.length) >>> 0;
  new Uint8Array(instance.memory.buffer).set(header, start);
  new Uint8Array(instance.memory.buffer).set(attachment, start + header.length);
  const length = instance.respond() >>> 0;
  const reply = new Uint8Array(instance.memory.buffer, instance.address() >>> 0, length);
  return JSON.parse(new TextDecoder().decode(reply)) as Reply<unknown>;
}

function explain(error: unknown): string {
  // Firefox calls a full stack an InternalError.
  if (error instanceof RangeError || (error instanceof Error && error.name === "InternalError")) {
    return "this is nested too deeply for the browser's stack; the tdpe command can take it";
  }
  return `the work broke off, for lack of memory or by a fault in tdpe, so there is no result (${String(error)})`;
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Message>): void => {
  if (!("request" in data)) {
    module = data;
    return;
  }
  try {
    library ??= new WebAssembly.Instance(module).exports as unknown as Library;
    postMessage(exchange(library, data));
    if (library.memory.buffer.byteLength > MOST_BYTES_KEPT) library = undefined;
  } catch (error) {
    // An instance that was cut short is in no known state.
    library = undefined;
    postMessage({ error: explain(error) });
  }
};
