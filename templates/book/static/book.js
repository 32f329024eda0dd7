// Every page works without this script. It adds the search, and opens folded parts when needed.
"use strict";

const search = document.querySelector(".search");
if (search) {
  const field = search.querySelector("input");
  search.hidden = false;
  field.addEventListener("input", () => {
    const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
    let count = 0;
    for (const section of document.querySelectorAll(".searched")) {
      for (const item of section.querySelectorAll("li")) {
        const text = item.textContent.toLowerCase();
        item.hidden = !words.every((word) => text.includes(word));
      }
      const shown = section.querySelectorAll("li:not([hidden])").length;
      section.hidden = shown === 0;
      count += shown;
    }
    search.querySelector("output").value = words.length ? `${count} found` : "";
  });
}

let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("main details:not([open], .answer, .reading)")];
  for (const part of openedForPrint) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of openedForPrint) part.open = false;
});

function revealTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const folded = target?.closest("details:not([open])");
  if (folded) {
    folded.open = true;
    target.scrollIntoView();
  }
}
addEventListener("hashchange", revealTarget);
revealTarget();

const menu = document.querySelector(".menu");
menu.addEventListener("click", (event) => {
  if (event.target.closest("a")) menu.open = false;
});

const side = document.querySelector(".side");
const current = side.querySelector("[aria-current]");
if (current) side.parentElement.scrollTop = current.offsetTop - innerHeight / 3;
