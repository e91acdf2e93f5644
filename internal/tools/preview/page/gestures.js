// Turns pointer events on an element into drags, clicks and zooms. Places are in CSS pixels from
// its top left corner.

const CLICK_SLOP = 4;

export function placeIn(target, event) {
  const box = target.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

export function onGestures(target, { drag, zoom, click, reset }) {
  let last = null, dragging = false;
  target.addEventListener("pointerdown", (event) => {
    last = event;
    dragging = false;
  });
  // The pointer can leave a thin element before it has gone far enough to count as a drag.
  addEventListener("pointermove", (event) => {
    if (event.buttons === 0) last = null;
    if (event.pointerId !== last?.pointerId) return;
    const dx = event.clientX - last.clientX, dy = event.clientY - last.clientY;
    if (!dragging && Math.hypot(dx, dy) < CLICK_SLOP) return;
    target.setPointerCapture(event.pointerId);
    [last, dragging] = [event, true];
    drag(dx, dy, event);
  });
  addEventListener("pointerup", () => {
    if (last?.button === 0 && !dragging) click?.(last); // what was pressed, though it may have moved since
    last = null;
  });
  target.addEventListener("contextmenu", (event) => event.preventDefault());
  if (reset) target.addEventListener("dblclick", reset);
  if (zoom) {
    target.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      const speed = event.ctrlKey ? 0.01 : 0.0015; // a pinch comes as small steps with Ctrl
      zoom(Math.exp(-pixels * speed), ...placeIn(target, event));
    }, { passive: false });
  }
}
