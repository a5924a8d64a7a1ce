// The bars under the page's heading. There is at most one on each topic.

import { find, make, signButton } from "./dom";
import { type Phrase, withText } from "./words";

/** A `passing` notice is about the last thing done, and goes at the next edit. */
export type Topic = "linked" | "link-fault" | "storage" | "unreadable" | "displaced" | "passing";

export function notify(topic: Topic, phrase: Phrase, ...controls: HTMLElement[]): void {
  const notice = make("div", "notice", withText(make("p"), phrase), ...controls);
  notice.id = `notice-${topic}`;
  // The bar of a linked program is the way back from it, so it stays.
  if (topic !== "linked") {
    notice.append(
      signButton("×", "dismiss", () => {
        dismiss(topic);
      }),
    );
  }
  dismiss(topic);
  find("#notices", HTMLElement).append(notice);
}

export function dismiss(topic: Topic): void {
  document.getElementById(`notice-${topic}`)?.remove();
}
