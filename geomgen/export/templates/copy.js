// Copies formulas and scripts so that they keep their meaning: 0,6⁴ must never become 0,64.
// Plain text gets them in one line. HTML gets MathML with the same signs in it unseen, as a
// program that knows no MathML pastes only its characters.

const MATHML = "http://www.w3.org/1998/Math/MathML";
const SCRIPT_CHARACTERS = "0123456789+−-()";
const SMALL = { _: "₀₁₂₃₄₅₆₇₈₉₊₋₋₍₎", "^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾" };
const NOT_COPIED = "nav, script, svg, wbr, .aside, .controls, .stage, .on-paper";

/** @typedef {(text: string) => Node} Sign Makes a sign that a formula in one line needs. */

/** @type {(mark: "_" | "^", text: string) => string} */
function scriptInLine(mark, text) {
  const small = [...text].map((own) => SMALL[mark][SCRIPT_CHARACTERS.indexOf(own)]);
  if (small.every(Boolean)) return small.join("");
  if (/^[′″*]+$/.test(text)) return text;
  return /^([\p{L}\p{N}′″]+|\([^()]*\))$/u.test(text) ? mark + text : `${mark}(${text})`;
}

/** @type {(part: Element) => boolean} Whether a part of a fraction needs no brackets. */
function isSingle(part) {
  if (part.localName !== "mrow") return part.localName !== "mfrac";
  if ([...part.children].every((own) => own.localName === "mi")) return true; // one name
  return part.children.length === 1 && isSingle(part.children[0]);
}

/** @type {(part: Element, before: string, after: string, sign: Sign) => void} */
function enclose(part, before, after, sign) {
  const row = document.createElementNS(MATHML, "mrow");
  part.replaceWith(row);
  row.append(...(before ? [sign(before)] : []), part, ...(after ? [sign(after)] : []));
}

/**
 * Add the signs that say in one line what a formula says by its layout.
 * @type {(math: Element, sign: Sign) => void}
 */
function spellOut(math, sign) {
  const fractions = [...math.querySelectorAll("mfrac > *")];
  const bracketed = fractions.filter((part) => !isSingle(part));
  for (const part of fractions) {
    const [open, close] = bracketed.includes(part) ? "()" : ["", ""];
    enclose(part, (part.previousElementSibling ? "/" : "") + open, close, sign);
  }
  for (const root of math.querySelectorAll("msqrt")) {
    root.prepend(sign("√("));
    root.append(sign(")"));
  }
  for (const below of math.querySelectorAll("munder > :last-child")) {
    enclose(below, " [", "]", sign);
  }
}

/** @type {(root: Element) => [Element, "_" | "^"][]} The scripts in formulas, innermost first. */
function scriptsOf(root) {
  const scripts = [...root.querySelectorAll(":is(msub, msup, msubsup) > :not(:first-child)")];
  return scripts
    .reverse()
    .map((own) => [own, own.matches("msub > *, :not(:last-child)") ? "_" : "^"]);
}

/** @type {Sign} */
function unseen(text) {
  const [box, phantom, word] = ["mpadded", "mphantom", "mtext"].map((tag) =>
    document.createElementNS(MATHML, tag),
  );
  for (const side of ["width", "height", "depth"]) box.setAttribute(side, "0");
  box.appendChild(phantom).appendChild(word).append(text);
  return box;
}

/** @type {(copy: HTMLElement) => string} */
function asHtml(copy) {
  // A power in raised characters outlives even a program that drops all formatting.
  for (const power of copy.querySelectorAll("sup")) {
    const raised = scriptInLine("^", power.textContent ?? "");
    if (!raised.startsWith("^")) power.replaceWith(raised);
  }
  for (const math of copy.querySelectorAll("math")) {
    for (const [script, mark] of scriptsOf(math)) {
      const isWord = /^[\p{L}\p{N}]+$/u.test(script.textContent ?? "");
      enclose(script, isWord ? mark : `${mark}(`, isWord ? "" : ")", unseen);
    }
    spellOut(math, unseen);
    math.setAttribute("xmlns", MATHML);
  }
  for (const table of copy.querySelectorAll("table")) table.setAttribute("border", "1");
  return `<meta charset="utf-8">${copy.innerHTML}`;
}

/** @type {(copy: HTMLElement) => string} */
function asText(copy) {
  for (const script of copy.querySelectorAll("sub, sup")) {
    script.replaceWith(scriptInLine(script.matches("sub") ? "_" : "^", script.textContent ?? ""));
  }
  for (const math of copy.querySelectorAll("math")) {
    for (const own of math.querySelectorAll("mo")) {
      const text = own.textContent ?? "";
      const isBetween =
        own.hasAttribute("form") ||
        /^[=<>≤≥]$/.test(text) ||
        (/^[+−]$/.test(text) && own.previousElementSibling?.matches(":not(mo)"));
      if (own.matches("mover > :last-child")) own.textContent = "\u0304";
      else if (isBetween && !own.closest("msub, msup, msubsup")) own.textContent = ` ${text} `;
      else if (text === ";") own.textContent = "; ";
    }
    spellOut(math, (text) => new Text(text));
    for (const [script, mark] of scriptsOf(math)) {
      script.textContent = scriptInLine(mark, script.textContent ?? "");
    }
    math.replaceWith(math.textContent ?? "");
  }
  // Only what is on the page has an innerText with the breaks between paragraphs and cells.
  copy.style.cssText = "position: fixed; left: 100%";
  document.body.append(copy);
  // biome-ignore lint/performance/useDomNodeTextContent: textContent would run the cells together
  const text = copy.innerText;
  copy.remove();
  return text.replaceAll("\u00a0", " ").trim();
}

/** @type {(node: Node) => Element | null} */
const elementOf = (node) => (node instanceof Element ? node : node.parentElement);

/** @type {(selected: Range) => HTMLElement} What is selected, with no formula cut in two. */
function contentOf(selected) {
  const range = selected.cloneRange();
  const [first, last] = [range.startContainer, range.endContainer].map((end) =>
    elementOf(end)?.closest("math"),
  );
  if (first) range.setStartBefore(first);
  if (last) range.setEndAfter(last);
  /** @type {Node} */
  let content = range.cloneContents();
  let around = elementOf(range.commonAncestorContainer);
  for (; around?.matches("table, thead, tbody, tr"); around = around.parentElement) {
    const outer = around.cloneNode();
    outer.appendChild(content);
    content = outer;
  }
  const copy = document.createElement("div");
  copy.append(content);
  return copy;
}

document.addEventListener("copy", (event) => {
  const selection = getSelection();
  if (!selection?.rangeCount || selection.isCollapsed || !event.clipboardData) return;
  const copy = document.createElement("div");
  for (let index = 0; index < selection.rangeCount; index++) {
    copy.append(...contentOf(selection.getRangeAt(index)).childNodes);
  }
  if (!copy.querySelector("math, sub, sup")) return;
  for (const own of copy.querySelectorAll(NOT_COPIED)) own.remove();
  for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const own of copy.querySelectorAll("[id], [class]")) {
    own.removeAttribute("id");
    own.removeAttribute("class");
  }
  event.clipboardData.setData(
    "text/plain",
    asText(/** @type {HTMLElement} */ (copy.cloneNode(true))),
  );
  event.clipboardData.setData("text/html", asHtml(copy));
  event.preventDefault();
});
