// Where the program on show is kept: the user's own in the browser, and a linked one in the address.

import type { Program } from "../core/protocol";
import { keep, loadKept } from "../stored/kept";
import { makeFragment, openFragment } from "../stored/link";
import { button } from "./dom";
import type { ProgramForm } from "./form";
import { dismiss, notify } from "./notices";
import { FIRST_SAMPLE, isSample } from "./samples";

/** The least time between rewrites of the address, in milliseconds. Browsers ration them. */
const PAUSE = 350;

export class Keeper {
  private showing: "nothing" | "own" | "linked" = "nothing";
  /** The user's own program, while the browser refuses to keep it. */
  private unkept: Program | undefined;
  /** Counts changes of the program and the address, so that slow work can tell that it is outdated. */
  private revision = 0;
  private addressWrittenAt = -Infinity;
  /** A sample stands in for the user's own program, which stays the kept one until the sample is edited. */
  private isBrowsing = false;

  constructor(
    private readonly form: ProgramForm,
    private readonly onOpen: (program: Program) => void,
  ) {}

  /** Opens what the address asks for. */
  async follow(): Promise<void> {
    this.revision += 1;
    const fragment = location.hash;
    const link = fragment === "" ? undefined : await openFragment(fragment);
    if (fragment !== location.hash) {
      return;
    }
    dismiss("link-fault");
    if (link !== undefined && "program" in link) {
      this.openLinked(link.program);
      return;
    }
    if (this.showing !== "own") {
      this.openOwn();
    }
    if (link !== undefined) {
      notify("link-fault", link.fault);
    }
  }

  save(): void {
    this.revision += 1;
    const program = this.form.program;
    this.isBrowsing &&= isSample(program);
    if (this.showing === "linked") {
      const revision = this.revision;
      const wait = Math.max(0, this.addressWrittenAt + PAUSE - performance.now());
      setTimeout(() => void this.saveInAddress(program, revision), wait);
    } else if (!this.isBrowsing) {
      this.saveInBrowser(program);
    }
  }

  /** Puts another program in the editor, and offers the way back. */
  displace(program: Program): void {
    this.isBrowsing ||= this.showing === "own" && isWorthKeeping(this.form.program);
    this.offerBack(this.form.program);
    this.form.replace(program);
  }

  private offerBack(earlier: Program): void {
    if (!isWorthKeeping(earlier)) {
      return;
    }
    const bringBack = button("bringBack", () => {
      dismiss("displaced");
      this.displace(earlier);
    });
    notify("displaced", "displaced", bringBack);
  }

  private saveInBrowser(program: Program): void {
    const isKept = keep(program);
    if (isKept) {
      dismiss("storage");
    } else if (this.unkept === undefined) {
      notify("storage", "notKept");
    }
    this.unkept = isKept ? undefined : program;
  }

  private async saveInAddress(program: Program, revision: number): Promise<void> {
    const fragment = revision === this.revision ? await makeFragment(program) : undefined;
    if (revision !== this.revision) {
      return;
    }
    if (fragment === undefined) {
      notify("link-fault", "linkOutgrown");
    } else {
      dismiss("link-fault");
      this.addressWrittenAt = performance.now();
      history.replaceState(null, "", fragment);
    }
  }

  private ownProgram(): Program {
    const kept = loadKept();
    if (kept === "unreadable") {
      notify("unreadable", "unreadable");
    }
    return this.unkept ?? (typeof kept === "object" ? kept.program : FIRST_SAMPLE);
  }

  private openOwn(): void {
    this.showing = "own";
    dismiss("linked");
    this.open(this.ownProgram());
  }

  private openLinked(program: Program): void {
    this.showing = "linked";
    const adopt = button("adopt", () => {
      this.leaveLink();
      this.offerBack(this.ownProgram());
      this.save();
    });
    const leave = button("leave", () => {
      this.leaveLink();
      this.openOwn();
    });
    notify("linked", "linked", adopt, leave);
    this.open(program);
  }

  private open(program: Program): void {
    this.isBrowsing = false;
    dismiss("displaced");
    this.form.open(program);
    this.onOpen(program);
  }

  /** The link stays in the browser's history. */
  private leaveLink(): void {
    this.revision += 1;
    this.showing = "own";
    history.pushState(null, "", location.pathname + location.search);
    dismiss("linked");
    dismiss("link-fault");
  }
}

function isWorthKeeping(program: Program): boolean {
  return !isSample(program) && program.source.trim() !== "";
}
