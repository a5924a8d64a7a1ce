// Runs the compiler off the page's thread.

import type { Failure, Reply, Request } from "./messages";

/** What `src/web/exports.rs` offers. */
interface Exports {
  memory: WebAssembly.Memory;
  make_room: (length: number) => number;
  ask: () => number;
  answer_length: () => number;
  was_refused_memory: () => number;
}

let compiler: Promise<Exports> | undefined;

async function instantiate(module: WebAssembly.Module): Promise<Exports> {
  const instance = await WebAssembly.instantiate(module);
  return instance.exports as unknown as Exports;
}

function ask(exports: Exports, question: string): string {
  const bytes = new TextEncoder().encode(question);
  const room = exports.make_room(bytes.length);
  new Uint8Array(exports.memory.buffer, room, bytes.length).set(bytes);
  const answer = exports.ask();
  return new TextDecoder().decode(new Uint8Array(exports.memory.buffer, answer, exports.answer_length()));
}

/** A full stack is the engine's own error, or else an access below the start of the memory. */
function explain(exports: Exports, error: unknown): Failure {
  if (exports.was_refused_memory()) {
    return "out-of-memory";
  }
  return /stack|recursion|out of bounds/i.test(String(error)) ? "too-deep" : "broken";
}

async function reply({ module, question }: Request): Promise<Reply> {
  compiler ??= instantiate(module);
  const exports = await compiler;
  try {
    return { answer: ask(exports, question) };
  } catch (error) {
    return { failure: explain(exports, error) };
  }
}

addEventListener("message", (event: MessageEvent<Request>) => {
  reply(event.data).then(postMessage, () => {
    postMessage({ failure: "out-of-memory" } satisfies Reply);
  });
});
