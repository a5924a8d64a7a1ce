// Has the program analysed as it is typed, and passes on only answers that are still current.

import { Compiler, type Unanswered } from "../core/compiler";
import type { Analysis, Catalogue, Program } from "../core/protocol";
import { loadCatalogue, reasonOf } from "./catalogue";
import { language } from "./words";

/** How long the typing must pause, in milliseconds. */
const PAUSE = 120;

/** How long an outdated analysis may go on before its worker is ended, in milliseconds. */
const PATIENCE = 600;

export interface Listener {
  /** An input method is disturbed if the text is marked up while it composes. */
  isComposing: () => boolean;
  onCatalogue: (catalogue: Catalogue) => void;
  onAnalysis: (analysis: Analysis) => void;
  onFailure: (reason: Unanswered["reason"]) => void;
}

export class Analyser {
  private readonly compiler = new Compiler();
  private latest: Program | undefined;
  private timer: number | undefined;
  private busySince: number | undefined;

  constructor(private readonly listener: Listener) {}

  request(program: Program): void {
    this.latest = program;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.analyse(program), PAUSE);
  }

  private async analyse(program: Program): Promise<void> {
    if (this.busySince !== undefined) {
      if (performance.now() - this.busySince > PATIENCE) {
        this.compiler.stop();
      }
      this.request(program);
      return;
    }
    this.busySince = performance.now();
    try {
      this.listener.onCatalogue(await loadCatalogue(language()));
      const analysis = await this.compiler.ask("analyse", { program, language: language() });
      if (program === this.latest && this.listener.isComposing()) {
        this.request(program);
      } else if (program === this.latest) {
        this.listener.onAnalysis(analysis);
      }
    } catch (error) {
      if (program === this.latest) {
        this.listener.onFailure(reasonOf(error));
      }
    } finally {
      this.busySince = undefined;
    }
  }
}
