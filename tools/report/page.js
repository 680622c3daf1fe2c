// Sorts the table of textures, and shows the rest of it on request.
"use strict";

/**
 * A cell sorts by its data-key, else by the number that it starts with, else by its text.
 * @param {HTMLTableCellElement} cell
 * @param {boolean} asText
 * @returns {string | number}
 */
function sortKey(cell, asText) {
    const text = cell.dataset.key || cell.textContent || "";
    const number = parseFloat(text.replace(/,/g, ""));
    if (asText) return text;
    return Number.isNaN(number) ? -1 : number;
}

/**
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
    const rising = heading.getAttribute("aria-sort") === "descending";
    for (const other of table.rows[0].cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", rising ? "ascending" : "descending");

    const body = table.tBodies[0];
    const asText = heading.classList.contains("text");
    const keyed = Array.from(body.rows, (row) => ({
        row,
        key: sortKey(row.cells[heading.cellIndex], asText),
    }));
    keyed.sort((a, b) => (Number(a.key > b.key) - Number(a.key < b.key)) * (rising ? 1 : -1));

    // Moving rows within the page would restyle all the others each time.
    body.remove();
    body.textContent = "";
    for (const { row } of keyed) body.append(row);
    table.append(body);
}

const textures = document.getElementById("texture-table");
const showAll = document.getElementById("show-all");
if (textures instanceof HTMLTableElement) {
    for (const heading of textures.rows[0].cells)
        heading.addEventListener("click", () => sortBy(textures, heading));
    if (showAll)
        showAll.addEventListener("click", () => {
            textures.classList.add("all");
            showAll.remove();
        });
}
