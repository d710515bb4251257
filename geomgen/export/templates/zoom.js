// Zooms and pans the sheets and figures, by pointer, fingers and keyboard.

/** @typedef {{x: number, y: number}} Spot A place on the screen, in pixels. */

const CLICK_STEP = 2.5;
const KEY_STEP = 1.5;
const MOST_PIXELS_A_MM = 12;
const DRAG_START = 5; // pixels
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** The part of a picture that is in view. It never leaves the box that the picture began with. */
class Viewer {
  /** @param {SVGSVGElement} picture */
  constructor(picture) {
    this.picture = picture;
    this.view = picture.viewBox.baseVal;
    this.home = DOMRect.fromRect(this.view);
  }

  get screen() {
    return this.picture.getBoundingClientRect();
  }

  get middle() {
    const { x, y, width, height } = this.screen;
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** The width of the closest view. */
  get narrowest() {
    return Math.min(this.screen.width / MOST_PIXELS_A_MM, this.home.width / CLICK_STEP);
  }

  get isZoomed() {
    return this.view.width < 0.999 * this.home.width;
  }

  /** @type {(width: number) => number} */
  allowed(width) {
    return Math.min(Math.max(width, this.narrowest), this.home.width);
  }

  /** @type {(x: number, y: number, width: number) => void} */
  show(x, y, width) {
    const { home } = this;
    const height = (width * home.height) / home.width;
    const left = Math.max(Math.min(x, home.right - width), home.left);
    const top = Math.max(Math.min(y, home.bottom - height), home.top);
    this.picture.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    this.picture.classList.toggle("zoomed", this.isZoomed);
  }

  reset() {
    this.show(this.home.x, this.home.y, this.home.width);
  }

  /**
   * Enlarge the picture so many times, while what lies under `from` moves to `to`.
   * @type {(times: number, from: Spot, to?: Spot) => void}
   */
  move(times, from, to = from) {
    const { screen, view } = this;
    const width = this.allowed(view.width / times);
    const [before, after] = [view.width / screen.width, width / screen.width];
    this.show(
      view.x + (from.x - screen.x) * before - (to.x - screen.x) * after,
      view.y + (from.y - screen.y) * before - (to.y - screen.y) * after,
      width,
    );
  }

  /** @param {number[]} box Its left, top, width and height. */
  frame([x, y, width, height]) {
    const shape = this.home.width / this.home.height;
    const shown = this.allowed(1.05 * Math.max(width, height * shape));
    this.show(x + (width - shown) / 2, y + (height - shown / shape) / 2, shown);
  }

  /** @type {(key: string) => boolean} Obey a key, and return whether it meant anything. */
  press(key) {
    const { middle, screen } = this;
    if (key === "+" || key === "=" || key === "Enter") this.move(KEY_STEP, middle);
    else if (key === "-") this.move(1 / KEY_STEP, middle);
    else if (key === "0" || key === "Escape") this.reset();
    else if (key in ARROWS && this.isZoomed) {
      const [x, y] = ARROWS[key].map((way) => (way * screen.width) / 8);
      this.move(1, middle, { x: middle.x + x, y: middle.y + y });
    } else return false;
    return true;
  }
}

/** @type {(a: Spot, b: Spot) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
/** @type {(a: Spot, b: Spot) => Spot} */
const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** @param {Viewer} viewer */
function followPointers(viewer) {
  const { picture } = viewer;
  /** @type {Map<number, Spot>} */
  const held = new Map();
  let isDragged = false;
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    held.set(event.pointerId, event);
    isDragged = held.size > 1;
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener("pointermove", (event) => {
    const last = held.get(event.pointerId);
    if (!last || (!isDragged && distance(last, event) < DRAG_START)) return;
    isDragged = true;
    held.set(event.pointerId, event);
    const other = [...held.values()].find((spot) => spot !== event);
    if (other) {
      const times = (distance(event, other) || 1) / (distance(last, other) || 1);
      viewer.move(times, between(last, other), between(event, other));
    } else viewer.move(1, last, event);
  });
  picture.addEventListener("lostpointercapture", (event) => held.delete(event.pointerId));
  picture.addEventListener("click", (event) => {
    if (isDragged) return;
    if (event.shiftKey) viewer.move(1 / CLICK_STEP, event);
    else if (viewer.view.width < 1.01 * viewer.narrowest) viewer.reset();
    else viewer.move(CLICK_STEP, event);
  });
  // A pinch on a touchpad comes as the wheel with Ctrl. The wheel alone scrolls the page.
  picture.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    viewer.move(Math.exp(-Math.max(Math.min(event.deltaY, 40), -40) / 100), event);
  });
}

/** @param {Viewer} viewer */
function followKeys(viewer) {
  const { picture } = viewer;
  const sheet = picture.closest(".sheet");
  picture.tabIndex = 0;
  (sheet ?? picture).addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, altKey, target } = /** @type {KeyboardEvent} */ (event);
    const isForOthers = ctrlKey || metaKey || altKey || (key === "Enter" && target !== picture);
    if (!isForOthers && viewer.press(key)) event.preventDefault();
  });
  for (const button of sheet?.querySelectorAll("button") ?? []) {
    button.addEventListener("click", () => viewer.press(button.value));
  }
}

/** @type {Viewer[]} */
const viewers = [];
for (const picture of document.querySelectorAll("figure .picture")) {
  const viewer = new Viewer(/** @type {SVGSVGElement} */ (picture));
  followPointers(viewer);
  followKeys(viewer);
  viewers.push(viewer);
}

/** @param {string} hash Of a link; if it leads to a view on a sheet, that view is framed. */
function frameView(hash) {
  const spot = document.getElementById(decodeURIComponent(hash.slice(1)));
  const viewer = viewers.find(({ picture }) => picture.parentNode === spot?.parentNode);
  if (spot?.dataset.box) viewer?.frame(spot.dataset.box.split(" ").map(Number));
}

for (const link of document.querySelectorAll("a")) {
  if (link.hash.startsWith("#view-")) link.addEventListener("click", () => frameView(link.hash));
}
addEventListener("beforeprint", () => {
  for (const viewer of viewers) viewer.reset();
});
frameView(location.hash);
