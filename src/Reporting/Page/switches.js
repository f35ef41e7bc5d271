// A switch for each method that a figure draws. It hides the method's marks and its rows of the tables.
const hiddenMethods = new Set();
const drawn = all("svg [data-method]");
const methods = [...new Set(drawn.map(group => group.dataset.method))].sort(words.compare);
const boxes = new Map(methods.map(method => [method, element("input", { type: "checkbox", checked: true })]));
const opener = element("button", { type: "button", ariaExpanded: "false" }, "Methods");

function show(some, isShown) {
  for (const method of some) {
    boxes.get(method).checked = isShown;
    if (isShown) hiddenMethods.delete(method);
    else hiddenMethods.add(method);
  }
  for (const group of drawn) group.classList.toggle("off", hiddenMethods.has(group.dataset.method));
  for (const heading of all("th").filter(cell => cell.textContent === "method")) {
    for (const row of heading.closest("table").tBodies[0].rows)
      row.classList.toggle("off", hiddenMethods.has(row.cells[heading.cellIndex].textContent));
  }
  opener.textContent = hiddenMethods.size ? `Methods: ${hiddenMethods.size} hidden` : "Methods";
  opener.classList.toggle("some", hiddenMethods.size > 0);
}

// The method's marker, as the first figure that has it draws it.
function swatch(method) {
  const marker = all("svg [data-swatch]").find(path => path.parentNode.dataset.method === method);
  if (!marker) return "";
  const [x, y] = marker.dataset.swatch.split(" ");
  const picture = document.createElementNS(marker.namespaceURI, "svg");
  for (const [name, value] of [["viewBox", `${x - 7} ${y - 7} 14 14`], ["width", 14], ["height", 14]])
    picture.setAttribute(name, value);
  const group = marker.parentNode.cloneNode();
  group.removeAttribute("data-method");
  picture.appendChild(group).append(marker.cloneNode());
  return picture;
}

function addSwitches() {
  const panel = element("div", { id: "switches", role: "group", ariaLabel: "Methods shown" });
  const every = (text, isShown) => element("button", { type: "button", onclick: () => show(methods, isShown) }, text);
  panel.append(element("div", {}, every("All", true), every("None", false)));
  for (const [method, box] of boxes) {
    box.onchange = () => show([method], box.checked);
    panel.append(element("label", { title: method }, box, swatch(method), element("span", {}, method)));
  }
  bar.append(opener, panel);
  const letters = methods.join("").length + 8 * methods.length + bar.firstChild.textContent.length;
  bar.classList.toggle("few", letters < 120);

  document.addEventListener("click", ({ target }) => {
    if (!panel.contains(target)) opener.ariaExpanded = target === opener && opener.ariaExpanded === "false";
    const method = target.closest(".legend > g")?.querySelector("[data-method]")?.dataset.method;
    if (method) show([method], hiddenMethods.has(method));
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && (opener.ariaExpanded = false));
}

if (methods.length > 1) addSwitches();
