// Put at the top of a report by browser.c. Uses the page as a reader would, and then replaces it
// with a line for each thing that it saw.
"use strict";

/** @type {string[]} */
const seen = [];
addEventListener("error", (event) => seen.push(`ERROR ${event.message}`), true);
addEventListener("securitypolicyviolation", (event) => seen.push(`ERROR ${event.blockedURI}`));

/** @param {string} selector */
function all(selector) {
    return Array.from(document.querySelectorAll(selector)).filter(
        /** @returns {element is HTMLElement} */ (element) => element instanceof HTMLElement);
}

function visibleRows() {
    return all("#texture-table tbody tr").filter((row) => row.offsetHeight > 0);
}

/** @param {string} title */
function clickHeading(title) {
    all("th button").filter((button) => button.textContent === title)[0].click();
    const names = visibleRows().slice(0, 3).map((row) => row.children[0].textContent);
    seen.push(`${title}: ${names.join(" ")}`);
}

addEventListener("load", () => {
    seen.push(`title: ${encodeURIComponent(all("h1")[0].innerText)}`);
    seen.push(`rows: ${visibleRows().length}`);
    ["Texture", "Texture", "Texel reads", "Notes"].forEach(clickHeading);
    all("#show-all")[0].click();
    seen.push(`all rows: ${visibleRows().length}`);
    const pictures = Array.from(document.images);
    seen.push(`pictures: ${pictures.length > 0 && pictures.every((one) => one.naturalWidth > 0)}`);
    seen.push(`requests: ${performance.getEntriesByType("resource").length}`);
    document.documentElement.textContent = `${seen.join("\n")}\n`;
});
