import { unpack } from "./archive.ts";
import type { Files, FromWorker, ToWorker } from "./messages.ts";

/** The solver, in a worker of its own. A page on the disk shares no memory with it, so it can only be ended. */
export interface Engine {
  /** Requests are answered in turn. If the solver itself fails, as for want of memory, the engine has ended. */
  ask(request: string, onNews?: (news: string) => void): Promise<string>;

  /** Ends it at once. The requests that are open are rejected with `Ended`. */
  end(): void;
}

export class Ended extends Error {}

interface OpenRequest {
  onNews: ((news: string) => void) | undefined;
  resolve(answer: string): void;
  reject(failure: Error): void;
}

let unpacking: Promise<Files> | undefined;
let workerAddress: string | undefined;

export async function startEngine(): Promise<Engine> {
  unpacking ??= unpack(packedText("packed-solver"));
  workerAddress ??= URL.createObjectURL(new Blob([packedText("packed-worker")], { type: "text/javascript" }));
  const engine = new WorkerEngine(new Worker(workerAddress));
  await engine.send({ kind: "start", files: await unpacking });
  return engine;
}

function packedText(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

class WorkerEngine implements Engine {
  private readonly worker: Worker;
  private readonly open: OpenRequest[] = [];
  private failure: Error | undefined;

  constructor(worker: Worker) {
    this.worker = worker;
    worker.addEventListener("message", (event) => this.hear(event.data));
    worker.addEventListener("error", (event) => this.fail(new Error(event.message)));
  }

  ask(request: string, onNews?: (news: string) => void): Promise<string> {
    return this.send({ kind: "ask", request }, onNews);
  }

  end(): void {
    this.fail(new Ended());
  }

  send(message: ToWorker, onNews?: (news: string) => void): Promise<string> {
    if (this.failure) {
      return Promise.reject(this.failure);
    }
    this.worker.postMessage(message);
    return new Promise((resolve, reject) => this.open.push({ onNews, resolve, reject }));
  }

  private hear({ kind, text }: FromWorker): void {
    if (kind === "news") {
      this.open[0]?.onNews?.(text);
    } else if (kind === "answer") {
      this.open.shift()?.resolve(text);
    } else {
      this.fail(new Error(text));
    }
  }

  private fail(failure: Error): void {
    this.failure ??= failure;
    this.worker.terminate();
    for (const request of this.open.splice(0)) {
      request.reject(failure);
    }
  }
}
