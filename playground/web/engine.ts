// A worker that can be stopped at any moment, and is started again when it is next needed.

import type { Exchanges, Message, Reply, Topic } from "./protocol";

/** The build puts both here, so that the site also works from a folder, where a page may fetch nothing. */
declare const WORKER_SOURCE: string;
declare const LIBRARY_GZIP_BASE64: string;

/** The work was ended: by the user, or because a newer question replaced it. */
export class Stopped extends Error {
  constructor(readonly byUser: boolean) {
    super("stopped");
  }
}

interface Task {
  message: Message;
  settle(reply: Reply<unknown> | Stopped): void;
}

async function compile(): Promise<WebAssembly.Module> {
  const packed = Uint8Array.from(atob(LIBRARY_GZIP_BASE64), (character) => character.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const library = compile();
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const engines: Engine[] = [];

export function stopAll(): void {
  for (const engine of engines) engine.stop(true);
}

export class Engine {
  /** Told whether any engine is at work, whenever that may have changed. */
  static watcher: ((isBusy: boolean) => void) | undefined;

  private worker: Worker | undefined;
  /** The first is the one at work. */
  private tasks: Task[] = [];

  constructor() {
    engines.push(this);
  }

  ask<T extends Topic>(
    topic: T,
    question: Exchanges[T][0],
    attachment: Uint8Array = new Uint8Array(),
  ): Promise<Exchanges[T][1]> {
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply<unknown> | Stopped): void => {
        if (reply instanceof Stopped) reject(reply);
        else if ("error" in reply) reject(new Error(reply.error));
        else resolve(reply.answer as Exchanges[T][1]);
      };
      // Half a surrogate pair is not text, and the libraries would refuse the whole request for it.
      const whole = (_: string, value: unknown): unknown => (typeof value === "string" ? value.toWellFormed() : value);
      const request = JSON.stringify({ topic, ...question }, whole);
      if (this.tasks.push({ message: { request, attachment }, settle }) === 1) this.advance();
    });
  }

  stop(byUser = false): void {
    if (this.tasks.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const task of this.tasks.splice(0)) task.settle(new Stopped(byUser));
    this.advance();
  }

  private advance(): void {
    Engine.watcher?.(engines.some((engine) => engine.tasks.length > 0));
    const task = this.tasks[0];
    if (task === undefined) return;
    const finish = (reply: Reply<unknown>): void => {
      if (this.tasks[0] !== task) return;
      this.tasks.shift()?.settle(reply);
      this.advance();
    };
    const send = (module: WebAssembly.Module): void => {
      if (this.tasks[0] !== task) return;
      if (this.worker === undefined) {
        this.worker = new Worker(workerAddress);
        this.worker.postMessage(module);
      }
      this.worker.onmessage = ({ data }: MessageEvent<Reply<unknown>>): void => {
        finish(data);
      };
      this.worker.onerror = (): void => {
        this.worker = undefined;
        finish({ error: "the browser ended the worker" });
      };
      this.worker.postMessage(task.message);
    };
    library.then(send).catch((error: unknown) => {
      finish({ error: `this browser cannot run the WebAssembly (${String(error)})` });
    });
  }
}
