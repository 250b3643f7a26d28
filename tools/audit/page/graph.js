// The picture of the top-level modules. Each stands below all that it uses.

const BOX = { height: 26, gap: 14, row: 66, character: 7.6, padding: 20, widest: 1000 };

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, children = []) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/** For each module, those that it uses and does not also reach through another. */
function essentialUses() {
  /** @type {bigint[]} */
  const reach = [];
  return report.modules.map(({ uses }) => {
    const indirect = uses.reduce((all, used) => all | reach[used], 0n);
    reach.push(uses.reduce((all, used) => all | (1n << BigInt(used)), indirect));
    return uses.filter((used) => ((indirect >> BigInt(used)) & 1n) === 0n);
  });
}

/** Puts the modules in layers, each near those that it uses. A layer that is too wide takes several rows. @param {number[][]} uses */
function layOut(uses) {
  const boxes = report.modules.map(({ name }) => ({ x: 0, y: 0, layer: 0, width: Math.min(name.length, 40) * BOX.character + BOX.padding }));
  for (const [at, box] of boxes.entries()) box.layer = uses[at].reduce((layer, used) => Math.max(layer, boxes[used].layer + 1), 0);
  // A module that others use sinks to just above the first of them, which keeps the lines short.
  const floors = boxes.map(() => Infinity);
  for (let at = boxes.length - 1; at >= 0; at--) {
    if (floors[at] < Infinity) boxes[at].layer = floors[at] - 1;
    for (const used of uses[at]) floors[used] = Math.min(floors[used], boxes[at].layer);
  }
  const pull = (/** @type {number} */ at) => uses[at].reduce((sum, used) => sum + boxes[used].x, 0) / (uses[at].length || 1);
  const layers = [...Map.groupBy(boxes.keys(), (at) => boxes[at].layer)].toSorted(([a], [b]) => a - b);
  let [y, widest] = [BOX.height, 0];
  for (const [, layer] of layers) {
    const waiting = layer.toSorted((a, b) => pull(b) - pull(a) || b - a).map((at) => boxes[at]);
    while (waiting.length > 0) {
      const row = [];
      let width = 0;
      for (let box; width < BOX.widest - 200 && (box = waiting.pop()); width += box.width + BOX.gap) {
        row.push(Object.assign(box, { x: width + box.width / 2, y }));
      }
      for (const box of row) box.x -= width / 2;
      widest = Math.max(widest, width);
      y += waiting.length > 0 ? BOX.height + BOX.gap : BOX.row;
    }
  }
  return { boxes, width: widest + 2 * BOX.gap, height: y - BOX.height };
}

/** @type {(chosen: number) => void} */
let pickModule = () => {};

function moduleGraph() {
  const { modules } = report;
  if (modules.length === 0) return [make("div", { className: "page" }, [paragraph("The program declares no module.")])];
  const essential = essentialUses();
  const { boxes, width, height } = layOut(essential);
  /** @param {number} used @param {number} user */
  const edge = (used, user) => {
    const [from, to] = [boxes[used], boxes[user]];
    const [top, bottom] = [from.y + BOX.height / 2, to.y - BOX.height / 2];
    return shape("path", { d: `M${from.x},${top} C${from.x},${(top + bottom) / 2} ${to.x},${(top + bottom) / 2} ${to.x},${bottom}` });
  };
  const drawn = boxes.map((box, at) => shape("a", { href: `#modules/${at}`, "aria-label": modules[at].name }, [
    shape("g", { class: modules[at].functor ? "functor" : "" }, [
      shape("rect", { x: box.x - box.width / 2, y: box.y - BOX.height / 2, width: box.width, height: BOX.height, rx: modules[at].functor ? 13 : 4 }),
      shape("text", { x: box.x, y: box.y }, [modules[at].name.slice(0, 40)]),
    ]),
  ]));
  const direct = shape("g", { class: "direct" });
  const lines = shape("g", {}, essential.flatMap((uses, user) => uses.map((used) => edge(used, user))));
  const picture = shape("svg", { width, height, viewBox: `${-width / 2 - BOX.gap / 2} 0 ${width} ${height}` }, [lines, direct, ...drawn]);
  const details = make("aside");
  const legend = "Each module stands below those that it uses. A line is left out where others imply it. Functors are rounded.";
  /** @type {(heading: string, list: number[]) => HTMLElement[]} */
  const neighbours = (heading, list) => [
    make("h3", { textContent: heading }),
    make("div", { className: "links" }, list.length > 0 ? list.map((at) => make("a", { href: `#modules/${at}` }, [modules[at].name])) : ["none"]),
  ];
  pickModule = (chosen) => {
    const entry = modules[chosen];
    const uses = entry?.uses ?? [];
    const users = [...modules.keys()].filter((at) => modules[at].uses.includes(chosen));
    for (const [at, box] of drawn.entries()) {
      box.classList.toggle("picked", at === chosen);
      box.classList.toggle("near", uses.includes(at) || users.includes(at));
    }
    direct.replaceChildren(...uses.map((used) => edge(used, chosen)), ...users.map((user) => edge(chosen, user)));
    if (!entry) return details.replaceChildren(make("h2", {}, ["Modules"]), paragraph(legend), paragraph("Choose one to see all that it uses."));
    const heading = make("h2", {}, [`${entry.functor ? "functor" : "structure"} ${entry.name}`]);
    details.replaceChildren(heading, phraseLink(source, entry.phrase), ...neighbours("Uses", uses), ...neighbours("Used by", users));
    drawn[chosen].scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  return [make("div", { className: "picture" }, [picture]), details];
}
