// The script of the page that `panela explain --html` writes. It is inlined, so it can import only types.
// Text enters the document as text nodes and attribute values, never as markup.
import type { Call, Piece, Word } from "../pieces";
import type { Link, PageData } from "./data";

/** A call on the page. Its result is drawn when it is first opened. */
interface Box {
  call: Call;
  /** How many results it lies in. */
  level: number;
  /** The indentation of the line on which it starts. */
  margin: string;
  written: HTMLElement;
  result?: HTMLElement;
}

/** Browsers stop drawing elements that are nested much deeper. */
const deepest = 100;
/** Copied arguments can make a short file stand for exponentially many pieces. */
const mostPiecesAtOnce = 100_000;
const linesAround = 200;
const lineBreak = /\r\n|[\n\r\u2028\u2029]/;
const keyword = new RegExp(
  "^(?:async|await|break|case|catch|class|const|continue|default|delete|do|else|export|extends|finally|for|from|function|if|import|in|" +
    "instanceof|interface|let|macro|macroclass|meta|metamorph|new|of|operator|return|rule|switch|throw|try|typeof|var|void|while|with|yield)$",
);

const data = JSON.parse(find("#data").textContent) as PageData;
const source = find("#source");
const stepList = find<HTMLSelectElement>("#steps");
const boxes = new WeakMap<Element, Box>();

function find<Found extends HTMLElement = HTMLElement>(selector: string): Found {
  return document.querySelector<Found>(selector)!;
}

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Steps that follow one another get hues far apart. */
function tint(element: HTMLElement, step: number): void {
  element.style.setProperty("--hue", String((250 + step * 137.5) % 360));
}

/** Appends text, with a numbered mark at the start of each new line if `line` is given. Gives the line on which it ends. */
function appendText(parent: HTMLElement, text: string, line: number | undefined, className = ""): number | undefined {
  text.split(lineBreak).forEach((part, index) => {
    if (index > 0) parent.append("\n", line === undefined ? "" : lineMark(++line));
    if (part !== "") parent.append(className && part.trim() ? create("span", className, part) : part);
  });
  return line;
}

function lineMark(line: number): HTMLElement {
  const mark = create("span", "line");
  mark.dataset.line = String(line);
  return mark;
}

/** Draws pieces with every call closed. `line` numbers the lines from there on. */
function draw(target: HTMLElement, pieces: Piece[], level: number, margin: string, line?: number): void {
  const open: { parent: HTMLElement; end: number }[] = [];
  let indent = margin;
  pieces.forEach((piece, index) => {
    const parent = open.at(-1)?.parent ?? target;
    const lead = piece.lead.replaceAll("\n", `\n${margin}`);
    indent = /\n([ \t]*).*$/.exec(lead)?.[1] ?? indent;
    // A space between two words of one step has their tint, so that a phrase reads as one patch.
    const [previous, step] = [pieces[index - 1], "text" in piece ? piece.step : undefined];
    if (lead === " " && step !== undefined && previous && "text" in previous && previous.step === step) tint(parent.appendChild(create("span", "introduced", lead)), step);
    else line = appendText(parent, lead, line, "comment");
    if ("text" in piece) {
      const element = wordElement(piece);
      line = appendText(element ?? parent, piece.text, line);
      if (element) parent.append(element);
    } else if (level + open.length < deepest) {
      const written = create("span", "written");
      const element = parent.appendChild(create("span", "call", written));
      tint(element, piece.step);
      boxes.set(element, { call: piece, level: level + open.length, margin: indent, written });
      open.push({ parent: written, end: index + piece.length });
    } else {
      find("#depth").hidden = false;
    }
    while (open.at(-1)?.end === index) open.pop();
  });
}

/** Nothing for a word that is plain text. */
function wordElement({ text, step, calls, binding, declares, spelling }: Word): HTMLElement | undefined {
  const kind = keyword.test(text) ? "keyword" : /^["'\d]/.test(text) ? "literal" : "";
  if (calls === undefined && binding === undefined && step === undefined) return kind ? create("span", kind) : undefined;

  const element = calls !== undefined ? toggleButton(calls, false) : binding !== undefined ? link(data.bindings[binding]!) : create("span", kind);
  if (binding !== undefined && calls === undefined) {
    element.dataset.binding = binding;
    element.classList.toggle("declares", declares === true);
    if (spelling) element.dataset.renamed = spelling.startsWith(text) ? spelling.slice(text.length) : `→${spelling}`;
  }
  if (step !== undefined) {
    element.classList.add("introduced");
    element.title ||= `Introduced by step ${step + 1}, ${data.steps[step]!.macro}`;
    tint(element, step);
  }
  return element;
}

function toggleButton(step: number, isOpen: boolean): HTMLElement {
  const button = create("button", "toggle");
  button.ariaExpanded = String(isOpen);
  button.dataset.step = String(step);
  button.title = `${isOpen ? "Close" : "Open"} step ${step + 1}, ${data.steps[step]!.macro}`;
  return button;
}

function link(target: Link, text = ""): HTMLElement {
  const anchor = create("a", "", text);
  anchor.href = `#${encodeURI(target.address)}`;
  anchor.addEventListener("click", (event) => {
    event.preventDefault();
    showExcerpt(target);
    const { binding } = anchor.dataset;
    const declaration = binding === undefined ? undefined : shown(`.declares[data-binding="${CSS.escape(binding)}"]`)[0];
    (declaration ?? find("#excerpt")).focus();
  });
  return anchor;
}

function shown(selector: string): HTMLElement[] {
  return [...source.querySelectorAll<HTMLElement>(selector)].filter((element) => !element.closest("[hidden]"));
}

function setOpen(element: Element, isOpen: boolean): Box {
  const box = boxes.get(element)!;
  const { step, encloses } = box.call;
  if (isOpen && !box.result) {
    const label = toggleButton(step, true);
    label.dataset.label = `${step + 1} ${data.steps[step]!.macro}`;
    label.ariaLabel = label.title;
    box.result = element.appendChild(create("span", "result", label, encloses ? "(" : ""));
    draw(box.result, data.results[step]!, box.level + 1, box.margin);
    box.result.append(encloses ? ")" : "");
  }
  box.written.hidden = isOpen;
  if (box.result) box.result.hidden = !isOpen;
  return box;
}

/** Opens the wanted calls, and those in their results. */
function openAll(isWanted: (step: number) => boolean): void {
  const waiting: Element[] = [];
  const addCalls = (parent: Element): void => {
    for (const child of parent.children) if (boxes.has(child)) waiting.push(child);
  };
  let pieces = 0;
  addCalls(source);
  for (const element of waiting) {
    const { call, written, result } = boxes.get(element)!;
    if (!isWanted(call.step)) {
      addCalls(written);
      continue;
    }
    if (!result && (pieces += data.results[call.step]!.length + 1) > mostPiecesAtOnce) return showStatus("too many to open at once, so some are still closed");
    addCalls(setOpen(element, true).result!);
  }
  showStatus();
}

function showStatus(remark = ""): void {
  const count = `${data.steps.length} ${data.steps.length === 1 ? "step" : "steps"}`;
  const ending = data.isCut ? "later ones are too many to record" : data.error ? "then an error" : "";
  find("#status").textContent = [count, ending, remark].filter(Boolean).join(", ");
}

function showStep(index: number): void {
  const { macro, isClass, rule, call, definition, pattern, variables } = data.steps[index]!;
  const row = (label: string, ...content: (Node | string)[]): HTMLElement[] => [create("dt", "", label), create("dd", "", ...content)];
  const result = create("span", "");
  // A class has no call to open, and nor has a step that lies too deep, so the result is shown here.
  const showsResult = isClass || !find("#depth").hidden;
  if (showsResult) draw(result, data.results[index]!.filter((piece) => "text" in piece || piece.lead).map(asPlainWord), 0, "");
  stepList.selectedIndex = index;
  tint(find("aside"), index);
  find("#step").replaceChildren(
    ...row(isClass ? "input" : "call", link(call, call.address)),
    ...row("macro", link(definition, macro)),
    ...row("rule", link(pattern, `number ${rule}`)),
    ...variables.flatMap(([name, matched]) => row(name, matched)),
    ...(showsResult ? row("result", result) : []),
  );
  showExcerpt(pattern);
}

function asPlainWord(piece: Piece): Word {
  return "text" in piece ? { ...piece, calls: undefined } : { lead: piece.lead, text: "" };
}

/** Shows a place in its file, beside the source. */
function showExcerpt({ place: [file, start, end], address }: Link): void {
  const { text } = data.files[file]!;
  const [before, after] = [text.slice(0, start).split(lineBreak), text.slice(end).split(lineBreak, linesAround)];
  const first = Math.max(before.length - linesAround, 0) + 1;
  const [excerpt, mark] = [find("#excerpt"), create("mark", "")];
  excerpt.replaceChildren(lineMark(first));
  appendText(excerpt, before.slice(first - 1).join("\n"), first);
  const line = appendText(excerpt.appendChild(mark), text.slice(start, end), before.length);
  appendText(excerpt, after.join("\n"), line);
  excerpt.scrollTop = mark.offsetTop - excerpt.clientHeight / 4;
  find("#address").textContent = address;
}

/** Marks every use of the binding of the name that is pointed at or focused. */
function markUses({ target }: Event): void {
  const binding = target instanceof HTMLElement ? target.dataset.binding : undefined;
  for (const use of source.querySelectorAll(".same")) use.classList.remove("same");
  if (binding === undefined) return;
  for (const use of source.querySelectorAll(`[data-binding="${CSS.escape(binding)}"]`)) use.classList.add("same");
}

function toggleCall({ target }: MouseEvent): void {
  if (!(target instanceof HTMLElement) || target.closest("a")) return;
  const [element, isButton] = [target.closest(".call"), target.closest(".toggle") !== null];
  if (!element) return;
  const { call, written } = boxes.get(element)!;
  // The end of a drag that selects text is not a request to open anything.
  if (!isButton && !getSelection()?.isCollapsed) return;
  showStep(call.step);
  if (written.hidden && !isButton) return;
  const box = setOpen(element, !written.hidden);
  (written.hidden ? box.result! : written).querySelector<HTMLElement>(`.toggle[data-step="${call.step}"]`)?.focus({ preventScroll: true });
}

function moveBetweenCalls(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === stepList || !["n", "p"].includes(event.key)) return;
  const from = source.contains(document.activeElement) ? document.activeElement : null;
  const toggles = event.key === "n" ? shown(".toggle") : shown(".toggle").reverse();
  const onward = event.key === "n" ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const next = toggles.find((toggle) => from && from.compareDocumentPosition(toggle) & onward) ?? toggles[0];
  if (!next) return;
  next.focus();
  showStep(Number(next.dataset.step));
}

document.title = `${data.files[0]!.name} · panela explain`;
find("h1").textContent = data.files[0]!.name;
source.append(lineMark(1));
draw(source, data.source, 0, "", 1);
// A final line break starts no line.
if (source.lastChild instanceof Element && source.lastChild.matches(".line")) source.lastChild.remove();
data.steps.forEach(({ macro, isClass }, index) => stepList.add(new Option(`Step ${index + 1}: ${macro}${isClass ? ", as a class" : ""}`)));
stepList.hidden = data.steps.length === 0;
if (data.steps.length > 0) showStep(data.focus?.steps[0] ?? 0);
showStatus();

if (data.error) {
  Object.assign(find("#error"), { hidden: false, textContent: data.error.report.trimEnd() });
  source.querySelector(`[data-line="${data.error.line}"]`)?.classList.add("faulty");
}
if (data.focus) {
  const steps = new Set(data.focus.steps);
  source.querySelector(`[data-line="${data.focus.line}"]`)?.scrollIntoView({ block: "center" });
  openAll((step) => steps.has(step));
}

source.addEventListener("click", toggleCall);
source.addEventListener("mouseover", markUses);
source.addEventListener("focusin", markUses);
document.addEventListener("keydown", moveBetweenCalls);
stepList.addEventListener("change", () => showStep(stepList.selectedIndex));
find("#open-all").addEventListener("click", () => openAll(() => true));
find("#close-all").addEventListener("click", () => {
  for (const element of source.querySelectorAll(".call")) setOpen(element, false);
  showStatus();
});
