// Panning and zooming, by pointer, wheel and keyboard.
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** @import { Point } from "./places.js" */

/**
 * A point of the plane is drawn at `point * scale + {x, y}`.
 * @typedef {{scale: number, x: number, y: number}} View
 */

/** @typedef {{width: number, height: number}} Size */

/** Room for names at the sides, the tools above and the legend below. */
const MARGIN = { side: 80, top: 72, bottom: 76 };
const MAX_ZOOM_IN = 2000;
const MAX_ZOOM_OUT = 4;
const KEY_STEP_PX = 80;
const DRAG_THRESHOLD_PX = 4;
export const ZOOM_STEP = 1.5;

/**
 * @param {Point[]} points
 * @param {Size} size
 * @returns {View}
 */
function fitting(points, { width, height }) {
  const [xs, ys] = [points.map((point) => point.x), points.map((point) => point.y)];
  const [left, right, top, bottom] = [
    Math.min(...xs),
    Math.max(...xs),
    Math.min(...ys),
    Math.max(...ys),
  ];
  const across = Math.max(width - 2 * MARGIN.side, width / 2) / (right - left);
  const down = Math.max(height - MARGIN.top - MARGIN.bottom, height / 2) / (bottom - top);
  const tightest = Math.min(across, down);
  const scale = Number.isFinite(tightest) && tightest > 0 ? tightest : 40;
  return {
    scale,
    x: (width - (left + right) * scale) / 2,
    y: (height + MARGIN.top - MARGIN.bottom - (top + bottom) * scale) / 2,
  };
}

/**
 * The size of an element, as it changes.
 * @param {{current: Element | null}} element
 */
export function useSize(element) {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

/**
 * The view shows every place until the user moves it, and again when the layout is another.
 * @param {import("./places.js").Layout} layout
 * @param {Size} size
 */
export function useViewport(layout, size) {
  const [moved, setMoved] = useState(/** @type {{layout: unknown, view: View} | null} */ (null));
  const whole = fitting([...layout.places.values()], size);
  /** @param {typeof moved} state */
  const viewIn = (state) => (state?.layout === layout ? state.view : whole);
  const view = viewIn(moved);
  /** @param {(view: View) => View} change */
  const move = (change) => setMoved((state) => ({ layout, view: change(viewIn(state)) }));

  /** @type {(dx: number, dy: number) => void} */
  const pan = (dx, dy) => move((old) => ({ ...old, x: old.x + dx, y: old.y + dy }));

  /** @type {(factor: number, around?: Point) => void} */
  const zoom = (factor, around = { x: size.width / 2, y: size.height / 2 }) =>
    move((old) => {
      const wanted = Math.max(old.scale * factor, whole.scale / MAX_ZOOM_OUT);
      const scale = Math.min(wanted, whole.scale * MAX_ZOOM_IN);
      const ratio = scale / old.scale;
      return {
        scale,
        x: around.x + (old.x - around.x) * ratio,
        y: around.y + (old.y - around.y) * ratio,
      };
    });

  const fit = () => setMoved(null);

  /**
   * Goes back to the whole view if one of these is out of sight.
   * @param {string[]} names
   */
  const reveal = (names) => {
    const inSight = names
      .flatMap((name) => layout.places.get(name) ?? [])
      .every((place) => {
        const [x, y] = [place.x * view.scale + view.x, place.y * view.scale + view.y];
        return x >= 0 && y >= 0 && x <= size.width && y <= size.height;
      });
    if (!inSight) fit();
  };

  return { view, zoom, fit, reveal, handlers: useGestures(pan, zoom, fit) };
}

/**
 * @param {(dx: number, dy: number) => void} pan
 * @param {(factor: number, around?: Point) => void} zoom
 * @param {() => void} fit
 */
function useGestures(pan, zoom, fit) {
  const drag = useRef({ x: 0, y: 0, pressed: false, moved: false });
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => pan(KEY_STEP_PX, 0),
    ArrowRight: () => pan(-KEY_STEP_PX, 0),
    ArrowUp: () => pan(0, KEY_STEP_PX),
    ArrowDown: () => pan(0, -KEY_STEP_PX),
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    0: fit,
  };
  return {
    /** @param {PointerEvent} event */
    onPointerDown({ clientX, clientY, button, isPrimary }) {
      drag.current = { x: clientX, y: clientY, pressed: button === 0 && isPrimary, moved: false };
    },
    /** @param {PointerEvent & {currentTarget: Element}} event */
    onPointerMove({ clientX, clientY, buttons, currentTarget, pointerId }) {
      const { x, y, pressed, moved } = drag.current;
      if (!pressed || !buttons) return;
      if (moved || Math.hypot(clientX - x, clientY - y) > DRAG_THRESHOLD_PX) {
        // Captured only now: the click that ends a drag then reaches no node or link.
        currentTarget.setPointerCapture(pointerId);
        drag.current = { x: clientX, y: clientY, pressed, moved: true };
        pan(clientX - x, clientY - y);
      }
    },
    onPointerUp() {
      drag.current.pressed = false;
    },
    /** @param {WheelEvent & {currentTarget: Element}} event */
    onWheel(event) {
      event.preventDefault();
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const pixels =
        event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      zoom(2 ** (-pixels / (event.ctrlKey ? 100 : 300)), {
        x: event.clientX - left,
        y: event.clientY - top,
      });
    },
    /** @param {KeyboardEvent} event */
    onKeyDown(event) {
      if (Object.hasOwn(keys, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    },
  };
}
