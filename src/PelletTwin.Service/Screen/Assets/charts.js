// Plotly follows only the window's size, but a chart's box also changes when the cards around it grow.
const sizes = new ResizeObserver(() => dispatchEvent(new Event("resize")));
let watched = [];

new MutationObserver(() => {
  const charts = [...document.getElementsByClassName("chart")];
  for (const gone of watched.filter((chart) => !charts.includes(chart))) {
    sizes.unobserve(gone);
  }
  for (const added of charts.filter((chart) => !watched.includes(chart))) {
    sizes.observe(added);
  }
  watched = charts;
}).observe(document.body, { subtree: true, childList: true });
