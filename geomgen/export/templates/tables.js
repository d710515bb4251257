// Lets a table that fits the page's width, and is not very long, scroll with the page.

const MOST_ROWS = 45;

function fitTables() {
  const frames = [...document.querySelectorAll(".scroll")];
  const fitting = frames.map((frame) => {
    const [table] = frame.getElementsByTagName("table");
    const room = frame.parentElement?.clientWidth ?? 0;
    return table.rows.length <= MOST_ROWS && table.offsetWidth < room;
  });
  for (const [index, frame] of frames.entries()) frame.classList.toggle("fits", fitting[index]);
}

addEventListener("resize", fitTables);
fitTables();
