// The views that are lists: the overview, assumptions, sealings, instances and rules.

/** @param {string} text */
function code(text) {
  return make("code", {}, coloured(text));
}

/** Code that shows only its start, if it is long, until it is opened. @param {string} text */
function foldedCode(text) {
  if (text.length <= 240) return code(text);
  return make("details", {}, [make("summary", {}, [code(`${text.slice(0, 140)} …`)]), code(text)]);
}

/** @param {(Node | string)[]} contents */
function paragraph(...contents) {
  return make("p", {}, contents);
}

/**
 * Fills `parent` with the first `batch` items, and a button that adds more.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {number} batch
 * @param {(item: Item) => HTMLElement} draw
 * @param {(button: HTMLElement) => HTMLElement} wrap
 */
function fillLazily(parent, items, batch, draw, wrap = (button) => button) {
  /** @param {number} from @param {number} to */
  const fill = (from, to) => {
    const drawn = items.slice(from, to).map(draw);
    for (const element of drawn) parent.append(element);
    if (from > 0) (drawn[0].querySelector("a") ?? drawn[0]).focus();
    if (to >= items.length) return;
    const button = make("button", { textContent: `${items.length - to} more` });
    const holder = parent.appendChild(wrap(button));
    button.addEventListener("click", () => {
      holder.remove();
      fill(to, to + Math.max(batch, 50));
    });
  };
  fill(0, batch);
  return parent;
}

/**
 * @template Item
 * @param {string[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => (Node | string)[]} cells
 */
function table(headings, items, cells, batch = 300) {
  const head = make("thead", {}, [make("tr", {}, headings.map((textContent) => make("th", { textContent })))]);
  const row = (/** @type {Item} */ item) => make("tr", {}, cells(item).map((cell) => make("td", {}, [cell])));
  const wrap = (/** @type {HTMLElement} */ button) => make("tr", {}, [make("td", { colSpan: headings.length }, [button])]);
  return make("table", {}, [head, fillLazily(make("tbody"), items, batch, row, wrap)]);
}

const foreign = report.assumptions.filter((assumption) => assumption.status === "foreign");
const caveats = Object.entries({ foreign, unsafe: report.assumptions.filter((assumption) => assumption.unsafe) })
  .filter(([, entries]) => entries.length > 0)
  .map(([word, entries]) => count(entries.length, `${word} assumption`));
const verdict = report.refusal
  ? { tone: "bad", word: "Refused" }
  : caveats.length > 0
    ? { tone: "warn", word: `Verified under ${caveats.join(" and ")}` }
    : { tone: "good", word: "Verified" };

/** @param {Refusal} refusal */
function refusalDetails(refusal) {
  const phrase = il.of(refusal.step)[0];
  return [
    paragraph(`This certificate proves nothing. It fails at ${refusal.message}.`),
    make("pre", {}, coloured([`line ${refusal.line}: ${refusal.record ?? ""}`, ...refusal.complaint].join("\n"))),
    make("p", { className: "links" }, [
      phrase === undefined ? "" : make("a", { href: `#code/il/${phrase}`, textContent: "Show the failing step" }),
      refusal.rule ? make("a", { href: `#rules/${refusal.rule}`, textContent: `The rule ${refusal.rule}` }) : "",
    ]),
  ];
}

function overview() {
  const accepted = [
    paragraph(
      `The kernel checked a derivation of ${count(report.steps, "step")}. This IL program is well typed at the signature below, ` +
        `under ${count(report.assumptions.length, "assumption")}, and its certificate names sources with these digests.`,
    ),
    paragraph("That does not prove that the IL means what the source means. Compare them in ", make("a", { href: "#code" }, ["Source and IL"]), "."),
  ];
  const claims = "Source positions and the names of variables are claims of the certificate's author. Nothing checks them, " +
    "so the pairing of source and IL, the places in the lists and the picture of modules are only as honest as the author.";
  /** @type {[string, number, string][]} */
  const cards = [
    ["assumptions", report.assumptions.length - foreign.length, report.refusal ? "assumptions" : "built-in assumptions"],
    ["assumptions", foreign.length, "foreign assumptions"],
    ["sealings", report.sealings.length, "sealings"],
    ["instances", report.instances.length, "resolved instances"],
    ["modules", report.modules.length, "top-level modules"],
  ];
  const file = (/** @type {Source} */ { path, digest, text }, /** @type {number} */ at) => [
    make("a", { href: `#code/source/@${source.bases[at]}` }, [make("code", { textContent: path })]),
    make("code", { textContent: digest, className: "muted" }),
    text === null ? make("span", { className: "warn" }, ["not compared"]) : report.secondHand ? "matches" : "read in this run",
  ];
  return [
    make("div", { className: `verdict ${verdict.tone}` }, [
      make("h2", { textContent: verdict.word }),
      ...(report.refusal ? refusalDetails(report.refusal) : accepted),
      report.secondHand ? paragraph(claims) : "",
    ]),
    make("div", { className: "cards" }, cards.map(([view, number, caption]) =>
      make("a", { href: `#${view}` }, [make("strong", { textContent: number.toLocaleString("en") }), caption]))),
    make("h2", { textContent: "Sources" }),
    table(["File", "BLAKE3 digest", "Text"], [...report.sources.entries()], ([at, entry]) => file(entry, at), 20),
    make("h2", { textContent: report.refusal ? "Claimed signature, which is not certified" : "Certified signature" }),
    make("pre", {}, coloured(report.signature)),
    make("p", { className: "muted" }, [`Written by signet ${report.version}. This page is a view of the certificate, and is no proof itself.`]),
  ];
}

function assumptionList() {
  /** @type {Record<string, string>} */
  const remarks = {
    foreign: "Foreign: nothing has checked that these are true.",
    "built in": "Built in: the kernel confirmed that the verifier's copy of the library entails each of these.",
    unchecked: "Not held to any library, since the certificate was refused.",
  };
  const groups = Map.groupBy(report.assumptions, (assumption) => assumption.library);
  const foreignFirst = [...groups].toSorted(([, [a]], [, [b]]) => Number(b.status === "foreign") - Number(a.status === "foreign"));
  const sections = foreignFirst.flatMap(([library, entries]) => [
    make("h2", { textContent: library }),
    make("p", { className: entries[0].status === "built in" ? "muted" : "warn", textContent: remarks[entries[0].status] }),
    table(["Name", "Type or kind", "Used at"], entries.toSorted((a, b) => Number(b.unsafe) - Number(a.unsafe) || a.name.localeCompare(b.name)), (entry) => {
      const name = make("code", { textContent: entry.name, id: `assumptions/${entry.step}` });
      const remark = entry.unsafe ? "unsafe: with it, a well-typed program can go wrong" : "holds an unguarded ++";
      const warning = entry.unsafe || entry.unguarded ? make("div", { className: "warn" }, [remark]) : "";
      const uses = usesOf(entry.step);
      const links = fillLazily(make("div", { className: "links" }), uses, 2, originLink);
      return [name, make("div", {}, [foldedCode(entry.spec), warning]), uses.length > 0 ? links : make("span", { className: "muted" }, ["only by other assumptions"])];
    }, Infinity),
  ]);
  return sections.length > 0 ? sections : [paragraph("The program assumes nothing.")];
}

const assumptionSteps = new Set(report.assumptions.map((assumption) => assumption.step));

/** The phrases of the IL that mention an assumption, outside the assumptions themselves. @param {number} step */
function usesOf(step) {
  return il.of(step).filter((phrase) => {
    let root = phrase;
    for (let depth = 0; il.parent[root] >= 0 && depth < 100; depth++) root = il.parent[root];
    return il.parent[root] >= 0 || !assumptionSteps.has(il.step[root]);
  });
}

function sealingList() {
  const cells = (/** @type {Sealing} */ { step, name, form, signature, hides }) => [
    make("div", {}, [make("code", { textContent: name }), make("div", { className: "muted", textContent: form })]),
    code(signature),
    make("div", {}, hides.length > 0 ? hides.map((line) => make("div", {}, [code(line)])) : ["nothing"]),
    make("div", {}, il.of(step).slice(0, 1).map(originLink)),
  ];
  return [
    make("h2", { textContent: "Sealings" }),
    paragraph("Outside a sealing, only its signature is known. These are the types that each one makes abstract, and the components that it drops."),
    report.sealings.length > 0 ? table(["Module", "Signature", "Hides", "At"], report.sealings, cells) : paragraph("The program seals nothing."),
  ];
}

function instanceList() {
  const cells = (/** @type {[number, number]} */ [phrase, text]) => [phraseLink(source, phrase), code(source.quote(phrase, 50)), code(report.strings[text])];
  return [
    make("h2", { textContent: "Resolved instances" }),
    paragraph("Arguments that inference supplied: instances of classes, and ML's equality types. The kernel checked each like any other argument."),
    report.instances.length > 0 ? table(["At", "Phrase", "Instance"], report.instances, cells) : paragraph("Inference supplied none."),
  ];
}

/** Text in which code stands between backquotes. @param {string} text */
function prose(text) {
  return text.split("`").map((part, at) => (at % 2 === 1 ? code(part) : part));
}

function ruleList() {
  return [...Map.groupBy(report.rules, (rule) => rule.section)].flatMap(([section, rules]) => [
    make("h2", { textContent: section }),
    ...rules.map((rule) => make("div", { className: "statement", id: `rules/${rule.name}` }, [
      make("div", { className: "rule" }, [
        make("div", { className: "premises" }, rule.premises.map((premise) => make("span", {}, prose(premise)))),
        make("span", { className: "label", textContent: rule.name }),
        make("span", { className: "conclusion" }, prose(rule.conclusion)),
      ]),
      make("div", { className: "muted" }, [rule.uses > 0 ? count(rule.uses, "use") : "not used", make("div", { textContent: rule.source })]),
    ])),
  ]);
}
