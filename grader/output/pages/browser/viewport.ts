// Fits the picture to its pane, and lets the reader pan and zoom it by mouse, touch and keyboard.
import { find } from "./dom.js";

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

const MAX_FITTED = 1.25;
/** A picture that would be smaller than this is shown in part, at `IN_PART`, until the reader asks for all of it. */
const MIN_FITTED = 0.17;
const IN_PART = 0.7;
const [MIN_SCALE, MAX_SCALE] = [0.01, 4];
const [ZOOM, PAN] = [1.3, 70];
const EDGE = 30;
/** Kept free at the bottom, for the zoom buttons. */
const BUTTONS = 22;

/** Gives a function to call with the picture's size at each step, and with the part that must be in view. */
export function mountViewport(
  pane: HTMLElement,
  picture: SVGElement,
): (size: Omit<Rectangle, "x" | "y">, focus?: Rectangle) => void {
  let size = { width: 1, height: 1 };
  let focus: Rectangle | undefined;
  let mode: "automatic" | "whole" | "chosen" = "automatic";
  let [x, y, scale] = [0, 0, 1];

  function apply(): void {
    // Some of the picture always stays in the pane.
    x = Math.min(pane.clientWidth - EDGE, Math.max(EDGE - size.width * scale, x));
    y = Math.min(pane.clientHeight - EDGE, Math.max(EDGE - size.height * scale, y));
    picture.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    pane.classList.toggle(
      "zoomed",
      size.width * scale > pane.clientWidth + 1 || size.height * scale > pane.clientHeight + 1,
    );
  }

  function refresh(): void {
    const [clientWidth, clientHeight] = [pane.clientWidth, pane.clientHeight - BUTTONS];
    if (clientWidth === 0) return;
    const fitted = Math.min(MAX_FITTED, clientWidth / size.width, clientHeight / size.height);
    if (mode === "whole" || (mode === "automatic" && fitted >= MIN_FITTED))
      [x, y, scale] = [(clientWidth - size.width * fitted) / 2, (clientHeight - size.height * fitted) / 2, fitted];
    else {
      if (mode === "automatic") scale = IN_PART;
      if (focus) x = revealing(x, focus.x * scale, focus.width * scale, clientWidth);
      if (focus) y = revealing(y, focus.y * scale, focus.height * scale, clientHeight);
    }
    apply();
  }

  function move(right: number, down: number, factor = 1, [aboutX, aboutY] = middle()): void {
    const by = Math.min(MAX_SCALE, Math.max(MIN_SCALE, scale * factor)) / scale;
    [x, y, scale, mode] = [aboutX + (x - aboutX) * by + right, aboutY + (y - aboutY) * by + down, scale * by, "chosen"];
    apply();
  }
  const middle = (): [number, number] => [pane.clientWidth / 2, pane.clientHeight / 2];
  const zoom = (factor: number): void => {
    move(0, 0, factor, focus && [x + (focus.x + focus.width / 2) * scale, y + (focus.y + focus.height / 2) * scale]);
    refresh();
  };
  const fit = (): void => {
    mode = "whole";
    refresh();
  };
  const inPane = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = pane.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  const keys: Record<string, () => void> = {
    ArrowLeft: () => move(PAN, 0),
    ArrowRight: () => move(-PAN, 0),
    ArrowUp: () => move(0, PAN),
    ArrowDown: () => move(0, -PAN),
    "+": () => zoom(ZOOM),
    "=": () => zoom(ZOOM),
    "-": () => zoom(1 / ZOOM),
    "0": fit,
  };
  pane.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]?.();
  });
  const buttons = pane.parentElement as HTMLElement;
  find(buttons, ".zoom-in").addEventListener("click", () => zoom(ZOOM));
  find(buttons, ".zoom-out").addEventListener("click", () => zoom(1 / ZOOM));
  find(buttons, ".fit").addEventListener("click", fit);
  // The wheel scrolls the page until the picture is clicked. A pinch on a trackpad comes as the wheel with Ctrl.
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && document.activeElement !== pane) return;
    event.preventDefault();
    move(0, 0, ZOOM ** Math.max(-1, Math.min(1, -event.deltaY / 60)), inPane(event));
  };
  pane.addEventListener("wheel", onWheel, { passive: false });

  const pointers = new Map<number, [number, number]>();
  pane.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pointers.set(event.pointerId, inPane(event));
    pane.setPointerCapture(event.pointerId);
  });
  pane.addEventListener("pointermove", (event) => {
    const [was, is] = [pointers.get(event.pointerId), inPane(event)];
    if (!was) return;
    const other = [...pointers.values()].find((point) => point !== was);
    const distance = ([left, top]: [number, number]): number =>
      other ? Math.hypot(left - other[0], top - other[1]) || 1 : 1;
    pointers.set(event.pointerId, is);
    if (other) move(0, 0, distance(is) / distance(was), other);
    else move(is[0] - was[0], is[1] - was[1]);
  });
  for (const end of ["pointerup", "pointercancel"] as const)
    pane.addEventListener(end, (event) => pointers.delete(event.pointerId));
  new ResizeObserver(refresh).observe(pane);

  return (newSize, newFocus) => {
    [size, focus] = [newSize, newFocus];
    refresh();
  };
}

/** Moves only when the part is near or past an edge, so that the picture holds still. */
function revealing(offset: number, start: number, length: number, room: number): number {
  const isInView = offset + start >= EDGE && offset + start + Math.min(length, room - 2 * EDGE) <= room - EDGE;
  return isInView ? offset : Math.max(EDGE, (room - length) / 2) - start;
}
