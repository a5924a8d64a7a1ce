// The page's side of a worker that holds the compiler.

import type { Failure, Reply, Request } from "./messages";
import type { Language, Program, Progress, Questions } from "./protocol";
import address from "./utilc.wasm?url";

/** A question that got no answer. */
export class Unanswered extends Error {
  constructor(readonly reason: Failure | "stopped" | "not-loaded") {
    super(reason);
  }
}

interface Asked {
  question: string;
  resolve: (answer: string) => void;
  reject: (error: Unanswered) => void;
}

let loading: Promise<WebAssembly.Module> | undefined;

/** It does not stream, as some servers do not know the media type of WebAssembly. */
async function load(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Answers questions in turn. After a failure or a stop, the next question gets a new worker. */
export class Compiler {
  private worker: Worker | undefined;
  /** The first is being answered. */
  private waiting: Asked[] = [];

  async ask<Kind extends keyof Questions>(
    kind: Kind,
    about: Questions[Kind]["takes"],
  ): Promise<Questions[Kind]["gives"]> {
    // Half of a surrogate pair is no character. Its stand-in is as long, so offsets hold.
    const question = JSON.stringify({ kind, ...about }, (_, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
    );
    const answer = await new Promise<string>((resolve, reject) => {
      this.waiting.push({ question, resolve, reject });
      if (this.waiting.length === 1) {
        void this.sendFirst();
      }
    });
    return JSON.parse(answer) as Questions[Kind]["gives"];
  }

  /** Runs a program to its end, and reports as it goes. Each run has a new worker, with fresh memory. */
  async run(
    program: Program,
    language: Language,
    isTraced: boolean,
    report: (progress: Progress) => void,
  ): Promise<void> {
    this.stop();
    let progress = await this.ask("start", { program, language, isTraced });
    report(progress);
    while (!progress.isOver) {
      progress = await this.ask("resume", {});
      report(progress);
    }
    this.stop();
  }

  /** Ends whatever is going on, at once. */
  stop(): void {
    this.dropWorker();
    for (const asked of this.waiting.splice(0)) {
      asked.reject(new Unanswered("stopped"));
    }
  }

  private async sendFirst(): Promise<void> {
    const first = this.waiting[0];
    loading ??= load();
    const module = await loading.catch(() => undefined);
    if (first === undefined || first !== this.waiting[0]) {
      return;
    }
    if (module === undefined) {
      loading = undefined;
      this.fail("not-loaded");
      return;
    }
    this.worker ??= this.newWorker();
    this.worker.postMessage({ module, question: first.question } satisfies Request);
  }

  private newWorker(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ("failure" in data) {
        this.fail(data.failure);
        return;
      }
      this.waiting.shift()?.resolve(data.answer);
      void this.sendFirst();
    };
    worker.onerror = (): void => {
      this.fail("not-loaded");
    };
    return worker;
  }

  private fail(reason: Unanswered["reason"]): void {
    this.dropWorker();
    this.waiting.shift()?.reject(new Unanswered(reason));
    void this.sendFirst();
  }

  private dropWorker(): void {
    if (this.worker !== undefined) {
      this.worker.onmessage = null;
      this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = undefined;
  }
}
