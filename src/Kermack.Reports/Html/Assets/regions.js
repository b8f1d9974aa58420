// Sorts and filters the table of regions. Listeners sit on the document, so that they also serve a table that a page
// adds later.
"use strict";

(() => {
  /** @param {HTMLTableRowElement} row */
  const nameOf = row => row.cells[0].firstChild?.textContent ?? "";

  /**
   * Names are sorted from A and numbers from the highest; a second press turns the order round. Blanks stay last.
   * @param {HTMLTableCellElement} head
   */
  function sort(head) {
    const table = /** @type {HTMLTableElement} */ (head.closest("table")), column = head.cellIndex;
    const rises = head.ariaSort ? head.ariaSort === "descending" : column === 0, sign = rises ? 1 : -1;
    /** @param {HTMLTableRowElement} row */
    const keyOf = row => parseFloat(row.cells[column].dataset.key ?? "");
    const rows = [...table.tBodies[0].rows].sort((a, b) => column === 0
      ? sign * nameOf(a).localeCompare(nameOf(b), "en", { numeric: true })
      : Number(isNaN(keyOf(a))) - Number(isNaN(keyOf(b))) || sign * (keyOf(a) - keyOf(b)) || 0);
    table.tBodies[0].append(...rows);
    table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    head.ariaSort = rises ? "ascending" : "descending";
  }

  /**
   * Case and accents do not count in a search.
   * @param {string} text
   */
  const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

  document.addEventListener("click", ({ target }) => {
    const head = target instanceof Element && target.matches("[data-sort]") && target.closest("th");
    if (head) sort(head);
  });
  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.matches("[data-find]"))) return;
    for (const row of target.closest(".overview")?.querySelector("table")?.tBodies[0].rows ?? []) {
      row.hidden = !plain(nameOf(row)).includes(plain(target.value));
    }
  });
})();
