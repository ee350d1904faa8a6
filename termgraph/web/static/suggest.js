// Makes the search box a combobox. Without this script it is a plain form, which works too.
const input = document.querySelector(".search input");
const list = Object.assign(document.createElement("ul"), { id: "suggestions", hidden: true });
list.setAttribute("role", "listbox");
list.setAttribute("aria-label", "Suggestions");
input.form.append(list);
input.setAttribute("role", "combobox");
input.setAttribute("aria-autocomplete", "list");
input.setAttribute("aria-controls", list.id);
let chosen = -1;
let asking = new AbortController();

function choose(index) {
  chosen = index;
  [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
  input.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
}

function show(words) {
  asking.abort();
  list.replaceChildren(...words.map(({ text, lang }, at) => {
    const option = document.createElement("li");
    option.setAttribute("role", "option");
    return Object.assign(option, { id: `suggestion-${at}`, textContent: text, lang, dir: "auto" });
  }));
  list.hidden = !words.length;
  input.setAttribute("aria-expanded", !list.hidden);
  choose(-1);
}

input.addEventListener("input", async () => {
  asking.abort();
  asking = new AbortController();
  const query = new URLSearchParams({ q: input.value });
  try {
    const address = `${input.form.dataset.suggestions}?${query}`;
    show(await (await fetch(address, { signal: asking.signal })).json());
  } catch (error) {
    if (error.name !== "AbortError") show([]);
  }
});

input.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (list.hidden || event.isComposing) return;
  if (step) {
    const places = list.children.length + 1;
    choose(((chosen + 1 + step + places) % places) - 1);
    event.preventDefault();
  } else if (event.key === "Enter" && chosen >= 0) {
    input.value = list.children[chosen].textContent;
  } else if (event.key === "Escape") {
    show([]);
    event.preventDefault();
  }
});

// Not a click, since the box would lose the focus first, and the list would go.
list.addEventListener("mousedown", (event) => {
  event.preventDefault();
  if (event.target === list) return;
  input.value = event.target.textContent;
  input.form.requestSubmit();
});
input.addEventListener("blur", () => show([]));
show([]);
