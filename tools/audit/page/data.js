// The data that `page.rs` writes, and what every view shares. Text reaches the page only as text nodes.

/**
 * @typedef {{path: string, digest: string, text: string | null}} Source
 * @typedef {{step: number, library: string, name: string, spec: string, status: string,
 *   unguarded: boolean, unsafe: boolean}} Assumption
 * @typedef {{step: number, name: string, form: string, signature: string, hides: string[]}} Sealing
 * @typedef {{name: string, functor: boolean, phrase: number, uses: number[]}} ModuleEntry
 * @typedef {{name: string, section: string, premises: string[], conclusion: string, source: string, uses: number}} Rule
 * @typedef {{message: string, rule: string | null, record: string | null, line: number, complaint: string[],
 *   step: number, node: number}} Refusal
 *
 * @typedef {object} AuditReport
 * @property {string} title
 * @property {string} version
 * @property {boolean} secondHand Whether it was made from a certificate file.
 * @property {number} steps
 * @property {Refusal | null} refusal
 * @property {string} signature
 * @property {string} il
 * @property {Source[]} sources
 * @property {Assumption[]} assumptions
 * @property {Sealing[]} sealings
 * @property {[number, number][]} instances A source phrase and a string.
 * @property {ModuleEntry[]} modules
 * @property {Rule[]} rules
 * @property {number[][]} notes Strings, as captions and texts in turn.
 * @property {string[]} strings
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * After the report come three arrays of numbers, in which -1 is "none" and offsets count UTF-16 units:
 * - nodes: twice the rule, plus 1 if it failed; the step; a string; a count; that many distances back to premises;
 * - IL phrases: change of start, length, step, node;
 * - source phrases: source, change of start, length, step, node, note.
 * @type {[AuditReport, number[][]]}
 */
const [report, [nodeData, ilData, sourceData]] = JSON.parse(byId("data").textContent ?? "");

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function make(tag, properties = {}, children = []) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children) element.append(child);
  return element;
}

/**
 * The last index whose key is at most `value`, or -1.
 * @param {ArrayLike<number>} keys Ascending.
 * @param {number} value
 */
function lastAtMost(keys, value) {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** @param {number} number @param {string} noun */
function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** A text, whose offsets start at `base`. */
class Listing {
  /** @param {string} name @param {string} text @param {number} base */
  constructor(name, text, base) {
    this.name = name;
    this.text = text;
    this.base = base;
    this.lines = [0];
    for (let at = text.indexOf("\n"); at >= 0 && at + 1 < text.length; at = text.indexOf("\n", at + 1)) {
      this.lines.push(at + 1);
    }
  }

  /** The line, from 0, that holds an offset. @param {number} offset */
  lineOf(offset) {
    return Math.max(0, lastAtMost(this.lines, offset - this.base));
  }

  /** @param {number} line */
  line(line) {
    return this.text.slice(this.lines[line], this.lines[line + 1]).replace(/\n$/, "");
  }

  /** @param {number} offset */
  place(offset) {
    const line = this.lineOf(offset);
    return `${this.name}:${line + 1}:${Array.from(this.text.slice(this.lines[line], offset - this.base)).length + 1}`;
  }
}

/** The nested phrases of the sources, or of the IL, in the order of their starts. */
class Side {
  /**
   * @param {"source" | "il"} name
   * @param {Listing[]} listings
   * @param {number[]} data
   */
  constructor(name, listings, data) {
    const [stride, first] = name === "source" ? [6, 1] : [4, 0];
    const column = () => new Int32Array(data.length / stride);
    this.name = name;
    this.listings = listings;
    this.bases = listings.map((listing) => listing.base);
    this.start = column();
    this.end = column();
    this.step = column();
    this.node = column();
    this.parent = column();
    /** The previous phrase of the same step, and for each step its last. */
    this.previous = column();
    /** @type {number[]} */
    this.last = Array.from({ length: report.steps }, () => -1);
    for (let phrase = 0, start = 0; phrase < this.start.length; phrase++) {
      const at = phrase * stride + first;
      start += data[at];
      this.start[phrase] = start + this.bases[first ? data[at - 1] : 0];
      this.end[phrase] = this.start[phrase] + data[at + 1];
      this.step[phrase] = data[at + 2];
      this.node[phrase] = data[at + 3];
      let parent = phrase - 1;
      while (parent >= 0 && this.end[parent] < this.end[phrase]) parent = this.parent[parent];
      this.parent[phrase] = parent;
      this.previous[phrase] = this.last[data[at + 2]] ?? -1;
      this.last[data[at + 2]] = phrase;
    }
  }

  /** @param {number} offset */
  listingAt(offset) {
    return this.listings[Math.max(0, lastAtMost(this.bases, offset))];
  }

  /** The smallest phrase at an offset, or -1. @param {number} offset */
  at(offset) {
    let phrase = lastAtMost(this.start, offset);
    while (phrase >= 0 && this.end[phrase] <= offset) phrase = this.parent[phrase];
    return phrase < 0 ? phrase : this.outermost(phrase);
  }

  /** The outermost phrase that has the same extent. @param {number} phrase */
  outermost(phrase) {
    for (let up = this.parent[phrase]; up >= 0; up = this.parent[up]) {
      if (this.start[up] !== this.start[phrase] || this.end[up] !== this.end[phrase]) break;
      phrase = up;
    }
    return phrase;
  }

  /** The phrases of a step, in order, that lie within the phrase `outer` if that is not -1. @param {number} step */
  of(step, outer = -1) {
    const found = [];
    for (let phrase = this.last[step] ?? -1; phrase >= 0 && phrase >= outer; phrase = this.previous[phrase]) {
      if (outer < 0 || this.end[phrase] <= this.end[outer]) found.push(phrase);
    }
    return found.toReversed();
  }

  /** The one phrase of a step, or -1 if it has none or several. @param {number} step */
  only(step) {
    const phrase = this.last[step] ?? -1;
    return phrase >= 0 && this.previous[phrase] < 0 ? phrase : -1;
  }

  /**
   * The phrase of `other` for the same step, or -1. A step that occurs many times is matched by its rank inside the
   * nearest phrase that occurs once on both sides.
   * @param {number} phrase
   * @param {Side} other
   */
  counterpart(phrase, other) {
    const step = this.step[phrase];
    for (let anchor = phrase; anchor >= 0; anchor = this.parent[anchor]) {
      const twin = other.only(this.step[anchor]);
      if (twin < 0 || this.only(this.step[anchor]) < 0) continue;
      if (anchor === phrase) return twin;
      const [ours, theirs] = [this.of(step, anchor), other.of(step, twin)];
      if (theirs.length > 0) return theirs[Math.min(ours.indexOf(phrase), theirs.length - 1)];
      return this.name === "source" ? (other.of(step)[0] ?? -1) : -1;
    }
    return this.name === "source" ? (other.of(step)[0] ?? -1) : other.only(step);
  }

  /** The counterpart of a phrase, or else of the nearest phrase around it that has one. @param {number} phrase @param {Side} other */
  nearest(phrase, other) {
    for (; phrase >= 0; phrase = this.parent[phrase]) {
      const found = this.counterpart(phrase, other);
      if (found >= 0 && other.end[found] > other.start[found]) return found;
    }
    return -1;
  }

  /** The start of a phrase's text, on one line of at most `length` characters. @param {number} phrase @param {number} length */
  quote(phrase, length) {
    const { text, base } = this.listingAt(this.start[phrase]);
    const end = Math.min(this.end[phrase], this.start[phrase] + 12 * length);
    const line = text.slice(this.start[phrase] - base, end - base).replace(/\s+/g, " ");
    return line.length > length || end < this.end[phrase] ? `${line.slice(0, length - 2).trimEnd()} …` : line;
  }

  /** @param {number} phrase */
  place(phrase) {
    return this.listingAt(this.start[phrase]).place(this.start[phrase]);
  }
}

function sourceListings() {
  let base = 0;
  const listings = report.sources.map(({ path, text }) => {
    const listing = new Listing(path, text ?? "(* The text of this source is not at hand. Pass --sources DIR to see it. *)", base);
    base += listing.text.length + 1;
    return listing;
  });
  return listings.length > 0 ? listings : [new Listing("no source", "(* This certificate names no source. *)", 0)];
}

const source = new Side("source", sourceListings(), sourceData);
const il = new Side("il", [new Listing("IL", report.il, 0)], ilData);

/** Where each node starts in `nodeData`. */
const nodeStarts = /** @type {number[]} */ ([]);
for (let at = 0; at < nodeData.length; at += 4 + nodeData[at + 3]) nodeStarts.push(at);

/** One use of a rule. If it has a step, its judgment is that step's IL followed by `text`. @param {number} number */
function nodeAt(number) {
  const at = nodeStarts[number];
  return {
    rule: report.rules[nodeData[at] >> 1],
    fails: (nodeData[at] & 1) === 1,
    step: nodeData[at + 1],
    text: report.strings[nodeData[at + 2]],
    premises: nodeData.slice(at + 4, at + 4 + nodeData[at + 3]).map((distance) => number - distance),
  };
}

/** A link to a phrase, named by its place. @param {Side} side @param {number} phrase */
function phraseLink(side, phrase) {
  return make("a", { href: `#code/${side.name}/${phrase}`, textContent: side.place(phrase) });
}

/** A link to the source of a phrase of the IL, or to the IL if it has none. @param {number} phrase */
function originLink(phrase) {
  const found = il.nearest(phrase, source);
  return make("a", { href: `#code/il/${phrase}`, textContent: found < 0 ? il.place(phrase) : source.place(found) });
}
