// The views, and the address that says which is shown: `#VIEW`, or `#VIEW/…` for a place in it.

/** Each is built when it is first shown.
 * @type {{name: string, caption: string, size?: number, build?: () => (Node | string)[]}[]} */
const views = [
  { name: "overview", caption: "Overview", build: overview },
  { name: "code", caption: "Source and IL" },
  { name: "assumptions", caption: "Assumptions", size: report.assumptions.length, build: assumptionList },
  { name: "sealings", caption: "Sealings", size: report.sealings.length, build: sealingList },
  { name: "instances", caption: "Instances", size: report.instances.length, build: instanceList },
  { name: "modules", caption: "Modules", size: report.modules.length, build: moduleGraph },
  { name: "rules", caption: "Rules", build: ruleList },
];
const tabs = views.map(({ name, caption, size }) =>
  make("a", { href: `#${name}` }, [caption, size === undefined ? "" : make("small", {}, [size.toLocaleString("en")])]));

function route() {
  const [name, ...place] = location.hash.slice(1).split("/");
  const view = views.find((each) => each.name === name) ?? views[0];
  for (const [at, each] of views.entries()) {
    byId(`view-${each.name}`).hidden = each !== view;
    tabs[at].ariaCurrent = each === view ? "page" : null;
  }
  const section = byId(`view-${view.name}`);
  if (view.build && section.childElementCount === 0) for (const part of view.build()) section.append(part);
  if (view.name === "code") showCode(place);
  if (view.name === "modules") pickModule(place.length > 0 ? Number(place[0]) : -1);
  document.querySelector(".chosen")?.classList.remove("chosen");
  const target = document.getElementById(`${view.name}/${place[0]}`)?.closest("tr, .statement");
  target?.classList.add("chosen");
  target?.scrollIntoView({ block: "center" });
}

document.title = `${report.title} · signet audit`;
byId("title").textContent = report.title;
byId("badge").textContent = verdict.word;
byId("badge").classList.add(verdict.tone);
byId("tabs").append(...tabs);
byId("theme").addEventListener("click", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
addEventListener("hashchange", route);
route();
