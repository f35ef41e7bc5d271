// Tells of the mark that is pointed at, touched, or reached with the arrow keys. MarkNotes.cs packs the notes.
const reach = 24;
const mostTold = 3;
const tip = element("div", { id: "tip", role: "status", hidden: true });
const ring = element("div", { id: "ring", hidden: true });
const unpacked = new Map();
let told = null;
document.body.append(ring, tip);

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), letter => letter.charCodeAt(0));
  const text = await new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).text();
  const [names, notes] = text.split("\f").map(part => part.split("\n").map(line => line.split("\t")));
  const marks = notes.map(([series, x, y, ...lines]) => {
    const [method, label] = names[series];
    return { series, method, label, x: Number(x), y: Number(y), lines };
  });
  return marks.sort((a, b) => a.series - b.series || a.x - b.x || b.y - a.y);
}

async function marksOf(svg) {
  if (!unpacked.has(svg)) unpacked.set(svg, unpack(svg.dataset.notes));
  return (await unpacked.get(svg)).filter(mark => !hiddenMethods.has(mark.method));
}

const onScreen = (svg, mark) => new DOMPoint(mark.x, mark.y).matrixTransform(svg.getScreenCTM());

function hideTip() {
  told = null;
  tip.hidden = ring.hidden = true;
}

function tell(svg, mark, marks) {
  told = mark;
  // Marks that hide each other are told of together, and what they share is said once.
  const here = [mark, ...marks.filter(other => other !== mark && other.x === mark.x && other.y === mark.y)];
  const lines = (one, place) => one.lines.filter((line, row) => row > 0 || place === 0 || line !== mark.lines[0]);
  const note = (one, place) => [element("strong", {}, one.label), ...lines(one, place).map(line => element("div", {}, line))];
  const rest = here.length > mostTold ? [element("strong", {}, `and ${here.length - mostTold} more here`)] : [];
  tip.replaceChildren(...here.slice(0, mostTold).flatMap(note), ...rest);
  tip.hidden = ring.hidden = false;

  const { x, y } = onScreen(svg, mark);
  const place = (box, left, top) => Object.assign(box.style, { left: `${left + scrollX}px`, top: `${top + scrollY}px` });
  const farthest = document.documentElement.clientWidth - tip.offsetWidth - 4;
  const above = y - tip.offsetHeight - 14;
  place(ring, x, y);
  place(tip, Math.max(4, Math.min(x - tip.offsetWidth / 2, farthest)), above > bar.offsetHeight ? above : y + 14);
}

let latest;
async function point(event) {
  latest = event;
  const svg = event.target.closest?.("svg[data-notes]");
  if (!svg || event.target.closest(".legend")) return hideTip();
  const marks = await marksOf(svg);
  if (event !== latest) return;
  const toFigure = svg.getScreenCTM().inverse();
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(toFigure);
  const distance = mark => Math.hypot(mark.x - at.x, mark.y - at.y);
  const nearest = marks.reduce((best, mark) => (distance(mark) < distance(best) ? mark : best), marks[0]);
  if (nearest && distance(nearest) <= reach * toFigure.a) tell(svg, nearest, marks);
  else hideTip();
}

// Left and right go from mark to mark, up and down from series to series.
async function step(svg, key) {
  const marks = await marksOf(svg);
  if (marks.length === 0) return;
  const place = marks.indexOf(told);
  const starts = [...marks.keys()].filter(index => marks[index].series !== marks[index - 1]?.series);
  const next = {
    ArrowRight: (place + 1) % marks.length,
    ArrowLeft: place - 1,
    ArrowDown: starts.find(start => start > place),
    ArrowUp: starts.findLast(start => start < place) ?? starts.at(-1),
  }[key];
  tell(svg, marks.at(place < 0 ? 0 : next ?? 0), marks);
}

document.addEventListener("pointermove", point);
document.addEventListener("pointerdown", point);
addEventListener("resize", hideTip);
for (const svg of all("svg[data-notes]")) {
  // A title would be shown as a second tooltip.
  svg.ariaLabel = svg.querySelector("title")?.textContent;
  svg.querySelector("title")?.remove();
  svg.tabIndex = 0;
  svg.addEventListener("focus", () => svg.matches(":focus-visible") && step(svg));
  svg.addEventListener("blur", () => unpacked.get(svg)?.then(marks => marks.includes(told) && hideTip()));
  svg.addEventListener("keydown", event => {
    if (event.key === "Escape") hideTip();
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    step(svg, event.key);
  });
}
