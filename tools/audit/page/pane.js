// A pane of source or IL. Only the lines in view exist as elements, so its cost does not grow with the program.

const LINE_HEIGHT = 20;
/** The most characters of one line that are drawn. */
const LONGEST_LINE = 4000;
const TOKEN = /[\w']+|[!%&$#+\-/:<=>?@\\~`^|*]+|\s+|[^]/gu;
const QUOTED_NAME = /`(?:[^`\\\n]|\\.){0,4000}`/.source;
/** The class of quoted text, by its first character. @type {Record<string, string>} */
const QUOTED = { '"': "literal", "(": "comment", "`": "" };
const KEYWORDS = new Set(
  `abbreviation abstype and andalso applicative as assume case claim class con constraint datatype do else end eqtype
  exception fn forall fun functor funsig gen handle if in include infix infixr kind let local make module nonfix of op open orelse
  prove raise rec shares sharing sig signature struct structure tag then total type using val where while with withtype`.split(/\s+/),
);

/**
 * What opens a comment, or is a whole string or quoted name, in the language of a listing. Printed IL has no comments.
 * @param {Listing} listing
 */
function quotations(listing) {
  const string = /"(?:[^"\\\n]|\\[^]){0,4000}"/.source;
  const comment = /\(\*/.source;
  if (listing === il.listings[0]) return [string, QUOTED_NAME];
  return /\.il$/i.test(listing.name) ? [comment, string, QUOTED_NAME] : [comment, string];
}

/**
 * The offsets at which comments, strings and quoted names start and end, in turn.
 * @param {Listing} listing
 */
function quotedRanges(listing) {
  const { text } = listing;
  const edges = [];
  const opening = new RegExp(quotations(listing).join("|"), "g");
  const nesting = /\(\*|\*\)/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    if (match[0] === "(*") {
      nesting.lastIndex = opening.lastIndex;
      for (let depth = 1; depth > 0; ) {
        const found = nesting.exec(text);
        depth = found ? depth + (found[0] === "(*" ? 1 : -1) : 0;
        opening.lastIndex = found ? nesting.lastIndex : text.length;
      }
    }
    edges.push(match.index, opening.lastIndex);
  }
  return edges;
}

/** @param {string} token */
function tokenClass(token) {
  if (KEYWORDS.has(token)) return "keyword";
  return /^\d/.test(token) ? "literal" : "";
}

/** Shows the characters that would otherwise act on the text around them. @param {string} text */
function visible(text) {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, "\ufffd");
}

/** Code with its keywords coloured. @param {string} text */
function coloured(text) {
  const parts = text.split(/("(?:[^"\\\n]|\\.){0,4000}"|[\w'.]+)/);
  return parts.map((part) => {
    const className = part.startsWith('"') ? "literal" : tokenClass(part);
    return className ? make("span", { className, textContent: visible(part) }) : visible(part);
  });
}

class Pane {
  /**
   * @param {Side} side
   * @param {(phrase: number) => void} choose
   */
  constructor(side, choose) {
    this.side = side;
    this.choose = choose;
    this.listing = side.listings[0];
    /** @type {Map<Listing, number[]>} */
    this.quoted = new Map();
    this.phrase = -1;
    this.caret = 0;
    this.element = byId(side.name);
    this.filler = make("div");
    this.rows = make("div", { className: "rows" });
    this.element.append(this.filler, this.rows);
    this.element.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.element);
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.rows.addEventListener("click", ({ target }) => {
      const offset = target instanceof HTMLElement ? target.dataset.offset : undefined;
      if (offset !== undefined && getSelection()?.isCollapsed) this.moveTo(Number(offset));
    });
  }

  /** @param {number} offset */
  moveTo(offset) {
    this.caret = offset;
    this.listing = this.side.listingAt(offset);
    this.choose(this.side.at(offset));
  }

  /** Marks a phrase, or none if it is -1, and brings it into view. @param {number} phrase */
  mark(phrase) {
    const { start, end } = this.side;
    this.phrase = phrase;
    if (phrase >= 0 && (this.caret < start[phrase] || this.caret >= end[phrase])) this.caret = start[phrase];
    this.listing = this.side.listingAt(this.caret);
    this.filler.style.height = `${this.listing.lines.length * LINE_HEIGHT}px`;
    const top = this.listing.lineOf(this.caret) * LINE_HEIGHT;
    const { scrollTop, clientHeight } = this.element;
    if (top < scrollTop || top + LINE_HEIGHT > scrollTop + clientHeight) this.element.scrollTop = top - clientHeight / 3;
    this.draw();
    const caret = this.rows.querySelector(".caret");
    if (caret instanceof HTMLElement) {
      const { scrollLeft, clientWidth } = this.element;
      const left = caret.offsetLeft;
      if (left < scrollLeft || left + 40 > scrollLeft + clientWidth) this.element.scrollLeft = left - clientWidth * 0.6;
    }
  }

  /** The offsets of the tokens of a line, without its blanks. @param {number} line */
  stops(line) {
    const first = this.listing.base + this.listing.lines[line];
    const tokens = [...this.listing.line(line).slice(0, LONGEST_LINE).matchAll(TOKEN)];
    return tokens.filter((token) => token[0].trim()).map((token) => first + token.index);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { side, listing, phrase } = this;
    const line = listing.lineOf(this.caret);
    const page = Math.max(1, Math.floor(this.element.clientHeight / LINE_HEIGHT) - 1);
    const column = this.caret - listing.lines[line];
    /** Goes to the first line from `from`, in `direction`, in which `pick` finds a token.
     * @type {(from: number, direction: number, pick: (stops: number[], line: number) => number | undefined) => void} */
    const seek = (from, direction, pick) => {
      for (let at = Math.max(0, Math.min(from, listing.lines.length - 1)); at >= 0 && at < listing.lines.length; at += direction) {
        const stop = pick(this.stops(at), at);
        if (stop !== undefined) return this.moveTo(stop);
      }
    };
    /** @type {(stops: number[], line: number) => number | undefined} */
    const below = (stops, at) => stops.findLast((stop) => stop - listing.lines[at] <= column) ?? stops[0];
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowRight: () => seek(line, 1, (stops) => stops.find((stop) => stop > this.caret)),
      ArrowLeft: () => seek(line, -1, (stops) => stops.findLast((stop) => stop < this.caret)),
      ArrowDown: () => seek(line + 1, 1, below),
      ArrowUp: () => seek(line - 1, -1, below),
      PageDown: () => seek(line + page, 1, below),
      PageUp: () => seek(line - page, -1, below),
      Home: () => seek(0, 1, (stops) => stops[0]),
      End: () => seek(Infinity, -1, (stops) => stops[0]),
      "+": () => this.widen(),
      "=": () => this.widen(),
      "-": () => {
        let inner = side.at(this.caret);
        while (inner >= 0 && side.parent[inner] >= 0 && side.outermost(side.parent[inner]) > phrase) {
          inner = side.outermost(side.parent[inner]);
        }
        this.choose(inner);
      },
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  widen() {
    const parent = this.phrase < 0 ? -1 : this.side.parent[this.side.outermost(this.phrase)];
    if (parent >= 0) this.choose(this.side.outermost(parent));
  }

  draw() {
    const { listing, element } = this;
    this.filler.style.height = `${listing.lines.length * LINE_HEIGHT}px`;
    const first = Math.max(0, Math.floor(element.scrollTop / LINE_HEIGHT) - 4);
    const end = Math.min(listing.lines.length, first + Math.ceil(element.clientHeight / LINE_HEIGHT) + 8);
    this.rows.style.top = `${first * LINE_HEIGHT}px`;
    this.rows.replaceChildren(...Array.from({ length: Math.max(0, end - first) }, (_, at) => this.row(first + at)));
  }

  /** @param {number} line */
  row(line) {
    const { listing, side, phrase } = this;
    const edges = this.quoted.get(listing) ?? quotedRanges(listing);
    this.quoted.set(listing, edges);
    const whole = listing.line(line);
    const tokens = [...whole.slice(0, LONGEST_LINE).matchAll(TOKEN)].map((token) => {
      const within = listing.lines[line] + token.index;
      const [offset, edge] = [listing.base + within, lastAtMost(edges, within)];
      const span = make("span", { textContent: visible(token[0]), className: tokenClass(token[0]) });
      if (whole[token.index - 1] === "." && span.className === "keyword") span.className = "";
      if (edge % 2 === 0) span.className = QUOTED[listing.text[edges[edge]]];
      const isIndent = token.index === 0 && token[0].trim() === "";
      span.classList.toggle("in", phrase >= 0 && !isIndent && offset + token[0].length > side.start[phrase] && offset < side.end[phrase]);
      span.classList.toggle("caret", offset <= this.caret && this.caret < offset + token[0].length);
      span.dataset.offset = String(offset);
      return span;
    });
    const text = make("span", { className: "text" }, [...tokens, whole.length > LONGEST_LINE ? " …" : ""]);
    const row = make("div", { className: "row" }, [text]);
    row.dataset.line = String(line + 1);
    return row;
  }
}
