// Search over the names of modules, assumptions and rules, and the text of the sources and the IL.

/** @typedef {{text: string, where: string, href: string}} Hit */

/** The most hits of one sort. */
const HITS = 30;

/** @param {Side} side @param {RegExp} pattern */
function textHits(side, pattern) {
  /** @type {Hit[]} */
  const hits = [];
  for (const listing of side.listings) {
    for (const match of listing.text.matchAll(new RegExp(pattern, "gi"))) {
      if (hits.length === HITS) return hits;
      const offset = listing.base + match.index;
      const from = Math.max(listing.lines[listing.lineOf(offset)], match.index - 40);
      const text = listing.text.slice(from, match.index + 100).split("\n")[0].trim();
      hits.push({ text, where: listing.place(offset), href: `#code/${side.name}/@${offset}` });
    }
  }
  return hits;
}

/** @param {string} words */
function search(words) {
  const pattern = new RegExp(words.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"), "i");
  const named = [
    report.modules.map(({ name }, at) => ({ text: name, where: "module", href: `#modules/${at}` })),
    report.assumptions.map(({ name, step }) => ({ text: name, where: "assumption", href: `#assumptions/${step}` })),
    report.rules.map(({ name }) => ({ text: name, where: "rule", href: `#rules/${name}` })),
  ];
  const shortest = named.flat().filter((hit) => pattern.test(hit.text)).toSorted((a, b) => a.text.length - b.text.length);
  return [...shortest.slice(0, 8), ...textHits(source, pattern), ...textHits(il, pattern)];
}

const query = /** @type {HTMLInputElement} */ (byId("query"));
const results = byId("results");
/** @type {Hit[]} */
let hits = [];
let currentHit = 0;

/** @param {boolean} open */
function showHits(open) {
  const items = hits.map((hit, at) => {
    const parts = [make("code", { textContent: visible(hit.text) }), make("span", { className: "muted", textContent: hit.where })];
    const item = make("li", { id: `hit-${at}`, role: "option", ariaSelected: String(at === currentHit) }, parts);
    item.addEventListener("mousedown", (event) => {
      event.preventDefault();
      follow(hit);
    });
    return item;
  });
  results.replaceChildren(...(items.length > 0 ? items : [make("li", { className: "muted" }, ["Nothing matches."])]));
  results.hidden = !open;
  query.ariaExpanded = String(open);
  query.setAttribute("aria-activedescendant", `hit-${currentHit}`);
  items[currentHit]?.scrollIntoView({ block: "nearest" });
}

/** @param {Hit} hit */
function follow(hit) {
  query.blur();
  location.hash = hit.href;
}

query.addEventListener("input", () => {
  hits = query.value ? search(query.value) : [];
  currentHit = 0;
  showHits(query.value !== "");
});
query.addEventListener("focus", () => showHits(query.value !== ""));
query.addEventListener("blur", () => showHits(false));
query.addEventListener("keydown", (event) => {
  if (event.key === "Escape") query.blur();
  if (hits.length === 0) return;
  if (event.key === "Enter") follow(hits[currentHit]);
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  currentHit = (currentHit + hits.length + (event.key === "ArrowDown" ? 1 : -1)) % hits.length;
  showHits(true);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === query) return;
  event.preventDefault();
  query.focus();
  query.select();
});
