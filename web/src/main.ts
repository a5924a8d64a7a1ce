// Puts the parts of the page together.

import type { Analysis, Problem } from "./core/protocol";
import { Analyser } from "./page/analyser";
import { failureMessage } from "./page/catalogue";
import { find } from "./page/dom";
import { ProgramForm } from "./page/form";
import { Keeper } from "./page/keeper";
import { dismiss } from "./page/notices";
import { setUpPreferences } from "./page/preferences";
import { mendableCard } from "./page/problems";
import { FIRST_SAMPLE, nameSample, setUpSamples } from "./page/samples";
import { share } from "./page/share";
import { compareView } from "./views/compare";
import { HaskellView } from "./views/haskell";
import { outputView } from "./views/output";
import { Results } from "./views/results";
import { stepsView } from "./views/steps";
import { TraceView } from "./views/trace";

setUpPreferences(() => {
  analyse();
  results.translate();
});

const page = find("main", HTMLElement);
const problemList = find("#problems", HTMLElement);
const haskell = new HaskellView();

const form = new ProgramForm(() => {
  keeper.save();
  onProgramChange();
});

const traceView = new TraceView((place) => {
  form.editor.markPlace(place);
});
const results = new Results([outputView, stepsView, compareView, traceView], () => form.program);

const keeper = new Keeper(form, (program) => {
  if (program === FIRST_SAMPLE) {
    results.present();
  } else {
    results.clear();
  }
  onProgramChange();
});

const analyser = new Analyser({
  isComposing: (): boolean => form.editor.isComposing,
  onCatalogue: (catalogue): void => {
    form.dialect.offer(catalogue);
  },
  onAnalysis: showAnalysis,
  onFailure: (reason): void => {
    form.editor.annotate({ highlights: [], problems: [] });
    form.dialect.show(null, []);
    problemList.replaceChildren(failureMessage(reason));
    haskell.show(null);
    page.dataset.analysis = "done";
  },
});

function onProgramChange(): void {
  dismiss("passing");
  nameSample(form.editor.text);
  results.refresh();
  analyse();
}

function analyse(): void {
  page.dataset.analysis = "awaited";
  analyser.request(form.program);
}

function showAnalysis(analysis: Analysis): void {
  const isStackRefused = analysis.dialect === null && form.dialect.value !== "";
  const isOfStack = (problem: Problem): boolean => isStackRefused && problem.labels.length === 0;
  const ofSource = analysis.problems.filter((problem) => !isOfStack(problem));
  form.editor.annotate(analysis);
  form.dialect.show(analysis.dialect, analysis.problems.filter(isOfStack));
  problemList.replaceChildren(...ofSource.map((problem) => mendableCard(problem, form.editor)));
  haskell.show(analysis.haskell);
  results.followEdit();
  page.dataset.analysis = "done";
}

/** It hears of a key before the editor does. */
function runOnKey(event: KeyboardEvent): void {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.isComposing) {
    event.preventDefault();
    event.stopPropagation();
    results.run();
  }
}

setUpSamples((sample) => {
  keeper.displace({ ...sample, form: form.program.form });
  results.present();
});
find("#run", HTMLElement).addEventListener("click", () => {
  results.run();
  find("#tabs", HTMLElement).scrollIntoView({ block: "nearest" });
});
find("#stop", HTMLElement).addEventListener("click", () => {
  results.stop();
  find("#run", HTMLElement).focus();
});
find("#share", HTMLElement).addEventListener("click", () => void share(form.program));
if (navigator.userAgent.includes("Mac")) {
  find("#run-keys", HTMLElement).textContent = "⌘ Enter";
}
addEventListener("keydown", runOnKey, { capture: true });
addEventListener("hashchange", () => void keeper.follow());
void keeper.follow();
