// Plays the animations. Lengths and angles (degrees) are in SVG's axes, where y runs down.

/**
 * A body's pose in each frame; a list of one value holds for all frames. In each lap its origin
 * gains `orbit` about (0, 0), and its angle gains `spin`.
 * @typedef {{x: number[], y: number[], angle: number[], orbit: number, spin: number}} Track
 * @typedef {{angles: number[], lapAngle: number, bodies: Track[]}} Loop
 */

const FRAME_TIME = 40; // ms
const degrees = new Intl.NumberFormat(document.documentElement.lang, {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
  useGrouping: false,
});

/** @type {(track: Track, frame: number, laps: number) => DOMMatrix} */
function poseOf({ x, y, angle, orbit, spin }, frame, laps) {
  /** @type {(values: number[]) => number} */
  const now = (values) => values[frame % values.length];
  return new DOMMatrix()
    .rotate(laps * orbit)
    .translate(now(x), now(y))
    .rotate(now(angle) + laps * (spin - orbit));
}

/** @type {(name: HTMLElement, poses: DOMMatrix[], view: DOMRect) => void} */
function moveName(name, poses, view) {
  const [x, y] = String(name.dataset.place).split(" ").map(Number);
  const at = poses[Number(name.dataset.body)].transformPoint({ x, y });
  name.style.left = `${(100 * (at.x - view.x)) / view.width}%`;
  name.style.top = `${(100 * (at.y - view.y)) / view.height}%`;
}

/** @param {HTMLElement} figure */
function animate(figure) {
  const loop = /** @type {Loop} */ (JSON.parse(String(figure.dataset.loop)));
  const [picture] = figure.getElementsByTagName("svg");
  const [slider] = figure.getElementsByTagName("input");
  const [button] = figure.getElementsByTagName("button");
  const [output] = figure.getElementsByTagName("output");
  const bodies = picture.querySelectorAll("g");
  const names = [...figure.querySelectorAll("span")].filter((name) => name.dataset.body);
  let laps = 0;
  let timer = 0;

  function show() {
    const frame = slider.valueAsNumber;
    const poses = loop.bodies.map((track) => poseOf(track, frame, laps));
    for (const [index, pose] of poses.entries()) bodies[index].setAttribute("transform", `${pose}`);
    for (const name of names) moveName(name, poses, picture.viewBox.baseVal);
    const angle = (loop.angles[frame] + laps * loop.lapAngle) % 360 || 0;
    output.value = `${degrees.format(angle).replace("-", "−")}°`;
  }

  function step() {
    slider.valueAsNumber = (slider.valueAsNumber + 1) % loop.angles.length;
    if (slider.valueAsNumber === 0) laps += 1;
    show();
  }

  /** @param {boolean} on */
  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(step, FRAME_TIME) : 0;
    button.textContent = String(on ? button.dataset.pause : button.dataset.play);
  }

  slider.addEventListener("input", () => {
    play(false);
    show();
  });
  button.addEventListener("click", () => play(!timer));
  show();
}

for (const figure of document.querySelectorAll("figure")) {
  if (figure.dataset.loop) animate(figure);
}
