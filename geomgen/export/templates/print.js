// Paper cannot scroll, so each formula tells the styles for print how wide its widest piece is.

addEventListener("beforeprint", () => {
  const formulas = [...document.querySelectorAll("p")].filter((own) => own.matches(".formula"));
  const ems = formulas.map((formula) => {
    const pieces = [...formula.querySelectorAll("math")];
    const widest = Math.max(...pieces.map((piece) => piece.getBoundingClientRect().width));
    return widest / Number.parseFloat(getComputedStyle(formula.children[0]).fontSize);
  });
  for (const [index, own] of formulas.entries()) own.style.setProperty("--ems", `${ems[index]}`);
});
