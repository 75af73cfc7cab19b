// Shows when the page is no longer live, and loads it afresh once the service answers again.
// The service changes data-second every second, so a frozen service or a pulled cable is noticed as well as a closed connection.
const lostAfterSeconds = 6;
const reloadAfterSeconds = 20;

let silentSeconds = 0;
let isClosed = false;
let isProbing = false;

function show() {
  document.body.classList.toggle("is-lost", isClosed || silentSeconds >= lostAfterSeconds);
}

async function reloadIfServiceAnswers() {
  isProbing = true;
  try {
    const answer = await fetch("/screen/icon.svg", { cache: "no-store", signal: AbortSignal.timeout(5000) });
    if (answer.ok) {
      location.reload();
      return;
    }
  } catch {
    // It is still away.
  }
  isProbing = false;
}

new MutationObserver(() => {
  silentSeconds = 0;
  show();
}).observe(document.body, { subtree: true, attributeFilter: ["data-second"] });

// Ticks are counted, not timed, so that a print dialog or a sleeping tablet does not look like silence.
setInterval(() => {
  silentSeconds += 1;
  show();
  if (!isProbing && (isClosed || silentSeconds >= reloadAfterSeconds)) {
    reloadIfServiceAnswers();
  }
}, 1000);

document.addEventListener("click", (click) => {
  if (click.target.closest("[data-print]")) {
    print();
  }
});

Blazor.start({
  circuit: {
    reconnectionHandler: {
      onConnectionDown() {
        isClosed = true;
        show();
      },
      onConnectionUp() {},
    },
  },
});
