/** Formulas on the screen. KaTeX is fetched with the first one. */

import { html } from "../dom.ts";

/** A formula that is too wide scrolls, and the keyboard must be able to reach it. */
function focusableIfWide(entries: ResizeObserverEntry[]): void {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
}

/** A formula that cannot be set is shown as its source. */
export async function formulas(sources: string[]): Promise<HTMLElement> {
  const loading = sources.length > 0 ? import("./katex.ts") : undefined;
  const katex = await loading?.catch(() => undefined);
  const one = (source: string): HTMLElement => {
    const element = html("div", { class: "formula" }, source);
    try {
      // Inline formulas break into lines where the screen ends.
      katex?.render(`\\displaystyle ${source}`, element, { trust: false, strict: false });
    } catch {
      element.textContent = source;
    }
    new ResizeObserver(focusableIfWide).observe(element);
    return element;
  };
  return html("div", {}, ...sources.map(one));
}
