// Marks the section that is being read in the menu, and keeps that entry in view.

const menu = /** @type {HTMLElement} */ (document.querySelector("nav"));
const sections = [...document.querySelectorAll("section")];
const entries = [...menu.querySelectorAll(":scope > ul > li > a")];

function markSection() {
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.body.scrollHeight - 1;
  const line = isAtEnd ? innerHeight : Math.min(innerHeight / 4, 80 + scrollY);
  const reached = sections.filter((section) => section.getBoundingClientRect().top < line);
  const entry = entries[Math.max(reached.length - 1, 0)];
  if (entry.hasAttribute("aria-current")) return;
  menu.querySelector("[aria-current]")?.removeAttribute("aria-current");
  entry.setAttribute("aria-current", "location");
  const { left, top } = entry.getBoundingClientRect();
  menu.scrollBy(left - menu.clientWidth / 8, top - menu.clientHeight / 3);
}

addEventListener("scroll", markSection, { passive: true });
markSection();
