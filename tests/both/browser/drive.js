// Added to the end of a report: uses it as a reader would, and leaves what it saw in the element `seen`, as JSON.
{
  const find = (selector) => document.querySelector(selector);
  const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent.trim());
  const isInside = (inner, outer) => inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;
  const isShown = (selector, panel) => !find(selector) || isInside(find(selector).getBoundingClientRect(), find(panel).getBoundingClientRect());
  const moment = () => ({
    move: find("#step-text").textContent,
    stack: texts("#step-stack > span").join(" "),
    input: texts("#step-input .focus").join(""),
    state: find("#step-state header a")?.textContent,
    cell: find("#step-table .used")?.textContent,
    nodes: document.querySelectorAll("#step-tree g g:not(.future)").length,
    isInSight: isShown("#step-table .used", "#step-table") && isShown("#step-tree svg", "#step-tree"),
  });

  find("#stepper").closest("section").scrollIntoView();
  const seen = { fits: find("#stepper").getBoundingClientRect().bottom <= innerHeight, steps: [moment()] };
  while (find("#step-slider").value !== find("#step-slider").max) {
    find("#step-next").click();
    seen.steps.push(moment());
  }
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
  seen.back = moment();
  find("#step-first").click();
  seen.first = moment();

  const main = find(".automaton:has(.filter)");
  seen.isDrawnWhole = main.querySelector(".whole")?.open;
  seen.red = document.querySelectorAll(".faulty, .bad, .picture .marked").length;
  seen.prose = texts("p, h3, figcaption, .places").join("\n");
  seen.labels = texts(".railroad .terminal text, .arrow");
  addEventListener("hashchange", () => {
    seen.walked = { to: main.querySelector(".walker .card header a").textContent, from: main.querySelector(".from b").textContent };
    document.body.append(Object.assign(document.createElement("script"), { id: "seen", type: "application/json", text: JSON.stringify(seen) }));
  });
  main.querySelector(".to a").click();
}
