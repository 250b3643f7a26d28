// The view of source and IL side by side, with the facts and the derivation of the chosen phrase.

/** The most premises of one rule that are drawn at a time. */
const PREMISES = 6;

/** @param {ReturnType<typeof nodeAt>} node */
function judgmentOf(node) {
  const phrase = node.step < 0 ? -1 : il.last[node.step];
  const text = node.text.length > 120 ? `${node.text.slice(0, 118).trimEnd()} …` : node.text;
  return (phrase < 0 ? "" : il.quote(phrase, 48)) + text;
}

/**
 * A node as an inference rule, whose premises are drawn when they are asked for. The way to a refusal starts open.
 * @param {number} number
 * @param {boolean} open
 * @returns {HTMLElement}
 */
function drawRule(number, open) {
  const node = nodeAt(number);
  const premises = make("div", { className: "premises" });
  const label = make("a", { className: "label", href: `#rules/${node.rule.name}`, textContent: node.rule.name });
  const conclusion = make(node.premises.length > 0 ? "button" : "span", { className: "conclusion" }, coloured(judgmentOf(node)));
  let shown = 0;
  /** @param {number} wanted */
  const show = (wanted) => {
    const before = conclusion.getBoundingClientRect();
    const kept = [...premises.children].slice(0, Math.min(shown, wanted));
    shown = Math.min(wanted, node.premises.length);
    const added = node.premises.slice(kept.length, shown).map((premise) => drawRule(premise, false));
    const left = node.premises.length - shown;
    const more = make("button", { className: "folded", tabIndex: shown > 0 ? 0 : -1 }, [shown > 0 ? `${left} more` : count(left, "premise")]);
    more.addEventListener("click", () => {
      show(shown + PREMISES);
      conclusion.focus({ preventScroll: true });
    });
    premises.replaceChildren();
    for (const child of [...kept, ...added, ...(left > 0 ? [more] : [])]) premises.append(child);
    if (node.premises.length > 0) conclusion.ariaExpanded = String(shown > 0);
    const after = conclusion.getBoundingClientRect();
    if (conclusion.isConnected) byId("proof").scrollBy(after.left - before.left, after.top - before.top);
  };
  conclusion.addEventListener("click", () => show(shown > 0 ? 0 : PREMISES));
  if (node.fails) show(node.premises.length <= 200 ? Infinity : PREMISES);
  else show(open ? PREMISES : 0);
  return make("div", { className: node.fails ? "rule fails" : "rule" }, [premises, label, conclusion]);
}

/** @param {number} node @param {number} sourcePhrase */
function showFacts(node, sourcePhrase) {
  /** @type {Map<string, string[]>} */
  const facts = new Map();
  /** @type {(caption: string, text: string) => void} */
  const add = (caption, text) => {
    if (!facts.get(caption)?.push(text)) facts.set(caption, [text]);
  };
  if (node >= 0) {
    const { rule, text, fails } = nodeAt(node);
    const classifier = /^ (::?|matches) (.*)/s.exec(text);
    const isModule = rule.name.startsWith("mod-") || /^(sig|functor|total|applicative)\b/.test(classifier?.[2] ?? "");
    if (classifier) add(classifier[1] === "::" ? "kind" : isModule ? "signature" : "type", classifier[2]);
    if (fails) for (const line of report.refusal?.complaint ?? []) add("refused", line);
  }
  const note = sourcePhrase < 0 ? [] : (report.notes[sourceData[sourcePhrase * 6 + 5]] ?? []);
  for (let at = 0; at < note.length; at += 2) add(report.strings[note[at]], report.strings[note[at + 1]]);
  const blocks = [...facts].map(([caption, texts]) => {
    const inserted = !["type", "kind", "signature", "declares", "hides", "refused"].includes(caption);
    const heading = make("h3", { textContent: inserted ? `inferred ${caption}` : caption });
    return make("div", {}, [heading, make("pre", {}, coloured(texts.join("\n")))]);
  });
  const hint = node < 0 ? "Choose a phrase of the source or of the IL." : "It is well formed, and has no type of its own.";
  byId("facts").replaceChildren(...(blocks.length > 0 ? blocks : [make("p", { className: "muted", textContent: hint })]));
}

/** @param {number} node */
function showProof(node) {
  const proof = byId("proof");
  proof.replaceChildren(node < 0 ? "" : drawRule(node, true));
  proof.scrollTo((proof.scrollWidth - proof.clientWidth) / 2, proof.scrollHeight);
}

const panes = {
  source: new Pane(source, (phrase) => choosePhrase(source, phrase)),
  il: new Pane(il, (phrase) => choosePhrase(il, phrase)),
};
let activePane = panes.source;
const fileMenu = /** @type {HTMLSelectElement} */ (byId("file"));

/** @param {Side} side @param {number} phrase */
function choosePhrase(side, phrase) {
  const other = side === source ? il : source;
  const exact = phrase < 0 ? -1 : side.counterpart(phrase, other);
  const sourcePhrase = side === source ? phrase : exact;
  activePane = panes[side.name];
  activePane.mark(phrase);
  panes[other.name].mark(exact < 0 ? side.nearest(phrase, other) : exact);
  let node = sourcePhrase < 0 ? -1 : source.node[sourcePhrase];
  if (node < 0 && phrase >= 0) node = side.node[phrase];
  showFacts(node, sourcePhrase);
  showProof(node);
  fileMenu.selectedIndex = source.listings.indexOf(panes.source.listing);
  byId("place").textContent = panes.source.phrase < 0 ? "" : source.place(panes.source.phrase).replace(/.*:(\d+):(\d+)$/, "line $1, column $2");
  if (phrase >= 0) history.replaceState(null, "", `#code/${side.name}/${phrase}`);
}

/** @param {string[]} route A side, and a phrase or `@` and an offset. */
function showCode([name, where = ""]) {
  const side = name === "il" ? il : source;
  if (where.startsWith("@")) {
    panes[side.name].moveTo(Number(where.slice(1)) || 0);
  } else if (where !== "" && side.start[Number(where)] !== undefined) {
    choosePhrase(side, Number(where));
  } else if (activePane.phrase < 0) {
    // Start at the program's own first phrase, not a library's.
    const own = source.listings.filter((listing, at) => report.sources[at]?.text && !listing.name.startsWith("$("));
    const first = lastAtMost(source.start, (own[0]?.base ?? Infinity) - 1) + 1;
    if (first < source.start.length) choosePhrase(source, first);
    else choosePhrase(il, il.start.length > 0 ? 0 : -1);
  }
  if (name) activePane.element.focus();
}

for (const listing of source.listings) fileMenu.append(make("option", { textContent: listing.name }));
fileMenu.addEventListener("change", () => panes.source.moveTo(source.bases[fileMenu.selectedIndex]));
byId("wider").addEventListener("click", () => activePane.widen());
