"use strict";
const filters = [...document.querySelectorAll(".filters select[name]")];
const vehicles = [...document.querySelectorAll(".vehicle")];

function filter() {
  const chosen = filters.filter(select => select.value);
  for (const part of document.querySelectorAll("[data-line]")) {
    part.hidden = !chosen.every(select => part.dataset[select.name].split(" ").includes(select.value));
  }
  const line = filters.find(select => select.name === "line").value;
  for (const trip of document.querySelectorAll(".row .TRIP")) {
    trip.classList.toggle("faded", line !== "" && !trip.classList.contains("l" + line));
  }
  const names = chosen.map(select => `, ${select.name} ${select.selectedOptions[0].text}`).join("");
  document.querySelector(".filters output").textContent =
    `${vehicles.filter(row => !row.hidden).length} of ${vehicles.length} vehicles${names}`;
  document.body.dataset.print = document.getElementById("print").value;
}
document.querySelector(".filters").addEventListener("change", filter);
// A browser may restore the choices of an earlier visit.
addEventListener("pageshow", filter);

const tip = document.body.appendChild(Object.assign(document.createElement("div"), {className: "tip", hidden: true}));
for (const type of ["pointermove", "pointerdown"]) {
  document.addEventListener(type, event => {
    tip.hidden = !event.target.matches?.(".row i");
    if (!tip.hidden) {
      tip.textContent = event.target.getAttribute("aria-label");
      tip.style.left = Math.max(0, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 20)) + "px";
      const below = event.clientY + 16;
      tip.style.top = (below + tip.offsetHeight < innerHeight ? below : event.clientY - tip.offsetHeight - 8) + "px";
    }
  });
}
