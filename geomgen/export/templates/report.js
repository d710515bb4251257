for (const figure of document.querySelectorAll(".animation")) {
  const slider = figure.querySelector("input");
  const button = figure.querySelector("button");
  const angles = figure.dataset.angles.split(";");
  const bodies = [...figure.querySelectorAll("[data-poses]")].map(
    (group) => [group, group.dataset.poses.split(";")],
  );
  let timer = null;
  const show = () => {
    for (const [group, poses] of bodies) group.setAttribute("transform", poses[slider.value]);
    figure.querySelector("output").textContent = angles[slider.value];
  };
  const step = () => {
    slider.value = (slider.valueAsNumber + 1) % angles.length;
    show();
  };
  const play = (on) => {
    clearInterval(timer);
    timer = on ? setInterval(step, 40) : null;
    button.textContent = on ? button.dataset.pause : button.dataset.play;
  };
  slider.addEventListener("input", () => {
    play(false);
    show();
  });
  button.addEventListener("click", () => play(timer === null));
  show();
}
for (const picture of document.querySelectorAll(".sheet img")) {
  picture.addEventListener("click", () => picture.classList.toggle("enlarged"));
}
