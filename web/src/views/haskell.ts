// The Haskell module, with what comes before and after the program's own definitions folded away.

import { copyText, find, make } from "../page/dom";
import { notify } from "../page/notices";
import { withText } from "../page/words";
import { colourHaskell } from "./colour";

/** Pragmas, the `module` line and imports, with their indented and blank lines. */
const HEADER = /^(?:(?:\{-#|module |import | ).*\n|\n)*/;

const LIBRARY = "\n-- From the library ---";
const MONAD = "\n-- The monad of this program ---";
const RUNTIME = "\n-- The runtime ---";

export class HaskellView {
  private readonly status = find("#haskell-status", HTMLElement);
  private module = "";

  constructor() {
    find("#copy", HTMLElement).addEventListener("click", () => void this.copy());
    find("#download", HTMLElement).addEventListener("click", () => {
      this.download();
    });
  }

  /** Without a module, the last one stays, and looks stale. */
  show(module: string | null): void {
    find("#module", HTMLElement).classList.toggle("stale", module === null);
    find("#copy", HTMLButtonElement).disabled = module === null;
    find("#download", HTMLButtonElement).disabled = module === null;
    withText(this.status, "noHaskell").hidden = module !== null;
    if (module === null || module === this.module) {
      return;
    }
    this.module = module;
    const start = HEADER.exec(module)?.[0].length ?? 0;
    const runtime = startOf(RUNTIME, module);
    const monad = startOf(MONAD, module.slice(0, runtime));
    const library = startOf(LIBRARY, module.slice(0, monad));
    fold("#header", module.slice(0, start));
    find("#definitions", HTMLElement).replaceChildren(colourHaskell(module.slice(start, library).trimEnd()));
    fold("#library", module.slice(library, monad));
    fold("#monad", module.slice(monad, runtime));
    fold("#runtime", module.slice(runtime));
  }

  private async copy(): Promise<void> {
    notify("passing", (await copyText(this.module)) ? "copied" : "notCopied");
  }

  private download(): void {
    const link = make("a");
    link.href = URL.createObjectURL(new Blob([this.module], { type: "text/x-haskell" }));
    link.download = `${/^module (\S+)/m.exec(this.module)?.[1] ?? "Main"}.hs`;
    link.click();
    URL.revokeObjectURL(link.href);
  }
}

/** Where the part with this heading starts, or the end if there is none. */
function startOf(heading: string, text: string): number {
  return text.includes(heading) ? text.lastIndexOf(heading) + 1 : text.length;
}

/** The text is coloured only while it is unfolded. */
function fold(selector: string, text: string): void {
  const details = find(selector, HTMLDetailsElement);
  const draw = (): void => {
    find(`${selector} pre`, HTMLElement).replaceChildren(details.open ? colourHaskell(text.trimEnd()) : text);
  };
  details.hidden = text === "";
  details.ontoggle = draw;
  draw();
}
