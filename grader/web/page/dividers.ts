// The edges of the editor, which can be dragged, or moved with the arrow keys.
import { find } from "../../output/pages/browser/dom.js";

const PERCENT = { least: 15, most: 65, byKey: 3 };

export function mountDividers(panes: HTMLElement): void {
  for (const side of ["handout", "report"]) {
    const divider = find(panes, `#${side}-divider`);
    const moveTo = (x: number): void => {
      const fromLeft = (100 * x) / panes.clientWidth;
      const width = Math.max(PERCENT.least, Math.min(PERCENT.most, side === "handout" ? fromLeft : 100 - fromLeft));
      panes.style.setProperty(`--${side}`, `${width}%`);
      divider.ariaValueNow = width.toFixed();
    };
    divider.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      divider.setPointerCapture(event.pointerId);
    });
    divider.addEventListener("pointermove", ({ pointerId, x }) => divider.hasPointerCapture(pointerId) && moveTo(x));
    divider.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -PERCENT.byKey, ArrowRight: PERCENT.byKey }[event.key];
      if (!by) return;
      event.preventDefault();
      const { left, width } = divider.getBoundingClientRect();
      moveTo(left + width / 2 + (by * panes.clientWidth) / 100);
    });
  }
}
