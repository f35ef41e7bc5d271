// What the other scripts share. Users' text reaches the page only as text nodes.
document.documentElement.classList.add("scripted");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const bar = document.getElementById("bar");

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// The bar marks the section that is being read, and keeps its link in view.
function markSection() {
  const links = all("ul a", bar);
  const top = link => document.getElementById(link.hash.slice(1))?.getBoundingClientRect().top;
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  const line = isAtEnd ? innerHeight : 2 * bar.offsetHeight;
  const current = links.findLast(link => top(link) < line) ?? links[0];
  if (!current || current.ariaCurrent) return;
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  const list = current.closest("ul");
  list.scrollLeft = current.offsetLeft - (list.clientWidth - current.offsetWidth) / 2;
}

addEventListener("scroll", markSection, { passive: true });
markSection();
