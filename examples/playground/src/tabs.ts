import { element } from "./element.js";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Fills a tab list. The arrow keys move between its tabs. */
export function showTabs(
  list: HTMLElement,
  names: readonly string[],
  first: string,
  onChoose: (name: string) => void,
): void {
  const mark = (chosen: string): void => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab.textContent === chosen));
      tab.tabIndex = tab.textContent === chosen ? 0 : -1;
    }
  };
  const tabs: HTMLButtonElement[] = names.map((name, index) =>
    element(
      "button",
      {
        type: "button",
        role: "tab",
        onclick() {
          mark(name);
          onChoose(name);
        },
        onkeydown({ key }) {
          if (!(key in STEPS)) return;
          const next = tabs[(index + STEPS[key] + tabs.length) % tabs.length];
          next.focus();
          next.click();
        },
      },
      name,
    ),
  );
  mark(first);
  list.replaceChildren(...tabs);
}
