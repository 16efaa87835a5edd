// Holds back a form that is sent before the modules have loaded, and sends it once they have.

function hold(event) {
  event.preventDefault();
  event.stopPropagation();
  document.addEventListener("DOMContentLoaded", () => event.target.requestSubmit(event.submitter));
}

document.addEventListener("submit", hold, true);
document.addEventListener("DOMContentLoaded", () => document.removeEventListener("submit", hold, true));
