"use strict";
// Names and notes are users' text: they reach the page only through textContent.
const PAGE_ROWS = 100;
const DECIMALS = { seconds: 2, rate: 0, peak: 1, voiced: 0, f0: 1 };
const SILENCE_DB = -999;

const byId = (id) => document.getElementById(id);
const filters = [...byId("filters").children];
const headers = [...document.querySelectorAll("th")];
const gravestFirst = filters.map((button) => button.dataset.finding);
const collator = new Intl.Collator(undefined, { numeric: true });
const searchable = (text) => text.normalize().toLowerCase();

const rows = JSON.parse(byId("rows").textContent);
for (const row of rows) {
  row.findings ??= [];
  row.notes ??= [];
  row.gravity = row.findings.length ? gravestFirst.indexOf(row.findings[0]) : gravestFirst.length;
  row.text = searchable([row.name, ...row.findings, ...row.notes].join("\n"));
}

const view = { finding: "", key: "gravity", direction: 1, page: 0, sorted: rows, matches: rows };

function element(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function figure(row, key) {
  return key === "peak" && row.peak === SILENCE_DB ? "\u2212\u221E" : row[key]?.toFixed(DECIMALS[key]);
}

function addRow(body, row) {
  const line = element(body, "tr");
  element(line, "td", row.name);
  Object.keys(DECIMALS).forEach((key) => element(line, "td", figure(row, key)));
  const cell = element(line, "td");
  for (const finding of row.findings) {
    element(cell, "mark", finding).classList.toggle("grave", finding === "failed" || finding === "damaged");
  }
  row.notes.forEach((note) => element(cell, "div", note));
}

function showPage(page) {
  const count = view.matches.length;
  const first = page * PAGE_ROWS;
  const end = Math.min(count, first + PAGE_ROWS);
  view.page = page;
  byId("files").replaceChildren();
  view.matches.slice(first, end).forEach((row) => addRow(byId("files"), row));
  byId("position").textContent = count ? `${first + 1} to ${end} of ${count}` : "No file matches";
  byId("previous").disabled = page === 0;
  byId("next").disabled = end === count;
}

function filter() {
  const query = searchable(byId("search").value);
  view.matches = view.sorted.filter(
    (row) => (!view.finding || row.findings.includes(view.finding)) && row.text.includes(query));
  for (const button of filters) {
    button.setAttribute("aria-pressed", button.dataset.finding === view.finding);
  }
  showPage(0);
}

// Rows without the figure come last in either direction.
function sort() {
  const { key, direction } = view;
  const compare = key === "name" ? collator.compare : (a, b) => a - b;
  const known = rows.filter((row) => key in row).sort((a, b) => direction * compare(a[key], b[key]));
  view.sorted = known.concat(rows.filter((row) => !(key in row)));
  for (const header of headers) {
    header.setAttribute("aria-sort", header.dataset.key !== key ? "none" : direction > 0 ? "ascending" : "descending");
  }
  filter();
}

for (const header of headers) {
  header.addEventListener("click", () => {
    view.direction = view.key === header.dataset.key ? -view.direction : 1;
    view.key = header.dataset.key;
    sort();
  });
}
for (const button of filters) {
  button.addEventListener("click", () => {
    view.finding = button.dataset.finding;
    byId("meaning").textContent = button.title;
    filter();
  });
}
byId("search").addEventListener("input", filter);
byId("previous").addEventListener("click", () => showPage(view.page - 1));
byId("next").addEventListener("click", () => showPage(view.page + 1));
sort();
