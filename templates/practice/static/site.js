// Comforts only: every page works without this script.

const PAUSE_MS = 200;
const AUTOSAVE_MS = 800;
const OPEN_BOXES = "[data-reading]:not([readonly])";

const announce = (words) => (document.getElementById("announcer").textContent = words);

// A form's `action` property is hidden by its buttons of that name.
const post = (form, fields) =>
  fetch(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(fields), keepalive: true });

const openBoxAfter = (box) =>
  [...box.form.querySelectorAll(OPEN_BOXES)].find((each) => box.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING);

function onEnter(form, act) {
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.dataset.reading) return;
    event.preventDefault();
    act(event.target);
  });
}

function readWhileTyping() {
  const timers = new Map();

  async function read(id) {
    const { value, dataset } = document.getElementById(id);
    const reading = await fetch(`${dataset.reading}&${new URLSearchParams({ typed: value })}`)
      .then((response) => response.json())
      .catch(() => null);
    const said = document.getElementById(`${id}-said`);
    if (!reading || document.getElementById(id).value !== value || said.querySelector(".verdict")) return;
    const line = said.querySelector(".reading");
    line.textContent = reading.unreadable || (reading.read_as ? `Read as ${reading.read_as}` : "");
    line.className = reading.unreadable ? "reading unreadable" : "reading";
  }

  document.addEventListener("input", ({ target: box }) => {
    if (!box.dataset.reading) return;
    // A reading of older text must not pass for this one's if the site is slow or away.
    document.getElementById(`${box.id}-reading`).classList.add("stale");
    // The verdict was on other text. Its note stays in view, since the student may be working from it.
    document.querySelector(`[id="${box.id}-said"] .verdict`)?.classList.replace("verdict", "earlier");
    box.removeAttribute("aria-invalid");
    clearTimeout(timers.get(box.id));
    timers.set(box.id, setTimeout(read, PAUSE_MS, box.id));
  });
}

/** Check and hint without leaving the page, so that the student keeps their place. */
function markInPlace(form) {
  let queue = Promise.resolve();
  const waiting = new Set();

  async function send(name, part) {
    const sent = new FormData(form);
    const html = await post(form, [...sent, [name, part]]).then((response) => response.text()).catch(() => "");
    const page = new DOMParser().parseFromString(html, "text/html");
    const marked = page.getElementById(form.id);
    if (!marked) {
      const line = document.getElementById(`answer-${part}-reading`);
      line.textContent = page.querySelector(".message p")?.textContent ?? "The site did not answer. Try again.";
      line.className = "reading unreadable";
      return;
    }
    const [focused, now] = [document.activeElement, new FormData(form)];
    const caret = focused.selectionStart;
    form.replaceChildren(...marked.children);
    for (const box of form.querySelectorAll(OPEN_BOXES)) {
      if (now.get(box.name) === sent.get(box.name)) continue;
      box.value = now.get(box.name);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const place = document.getElementById(`part-${part}`);
    announce((name === "hint" ? [...place.querySelectorAll(".hint")].at(-1) : place.querySelector(".said"))?.textContent);
    if (focused.isConnected && focused !== document.body) return;
    const box = document.getElementById(focused.id) ?? place.querySelector("input");
    const target = (focused.name === "hint" && place.querySelector("[name=hint]")) || box;
    const onward = box.readOnly && (openBoxAfter(box) ?? form.querySelector(`.outcome a, ${OPEN_BOXES}`));
    // A tap on a button should not bring up a phone's keyboard over the verdict.
    if (focused.tagName !== "INPUT" && matchMedia("(pointer: coarse)").matches) return;
    (onward || target).focus();
    if (box === document.activeElement) box.setSelectionRange(caret ?? box.value.length, caret ?? box.value.length);
  }

  onEnter(form, (box) => box.closest(".part").querySelector("[name=check]")?.click());
  form.addEventListener("submit", (event) => {
    const { name, value } = event.submitter ?? {};
    if (name !== "check" && name !== "hint") return;
    event.preventDefault();
    // A double click must not open a second hint, which may be the answer.
    const move = `${name} ${value} ${form.elements[`answer-${value}`].value}`;
    if (waiting.has(move)) return;
    waiting.add(move);
    queue = queue.then(() => send(name, value)).catch(reportError).finally(() => waiting.delete(move));
  });
}

/** Only the boxes that changed are sent, so a second tab on the same exam cannot wipe the others. */
function saveWhileTyping(form) {
  const status = document.getElementById("saved");
  const changed = new Set();
  let timer;
  let queue = Promise.resolve();

  async function save() {
    const boxes = [...changed];
    if (!boxes.length) return;
    changed.clear();
    const fields = [["token", form.elements.token.value], ["action", "autosave"], ...boxes.map((b) => [b.name, b.value])];
    const saved = await post(form, fields).then((response) => response.ok, () => false);
    if (!saved) boxes.forEach((box) => changed.add(box));
    status.textContent = saved ? "Saved." : "Not saved: the site did not take your last answer.";
    status.classList.toggle("failed", !saved);
  }

  form.addEventListener("input", ({ target }) => {
    changed.add(target);
    status.textContent = "";
    clearTimeout(timer);
    timer = setTimeout(() => (queue = queue.then(save)), AUTOSAVE_MS);
  });
  onEnter(form, (box) => openBoxAfter(box)?.focus());
  form.addEventListener("submit", () => changed.clear());
  document.addEventListener("visibilitychange", save);
}

function hasMathsFont() {
  const pen = document.createElement("canvas").getContext("2d");
  const width = (fonts) => ((pen.font = `40px ${fonts}`), pen.measureText("mill").width);
  return width(`${getComputedStyle(document.documentElement).getPropertyValue("--maths")}, monospace`) !== width("monospace");
}

document.documentElement.classList.toggle("no-maths-font", !hasMathsFont());
readWhileTyping();
document.querySelectorAll("#work").forEach(markInPlace);
document.querySelectorAll("#paper").forEach(saveWhileTyping);
document.querySelector(".link")?.addEventListener("focus", ({ target }) => target.select());
