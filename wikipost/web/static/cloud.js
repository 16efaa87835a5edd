// A cloud of words to sort into boxes: by dragging, by picking a word and then a box, or by keys.

const LEAST_DRAG = 6;

export class Cloud {
  #element;
  #boxes;
  #onSort;
  #picked = null;

  /** `onSort` gets a word and the data-box of the box that it went into. */
  constructor(element, boxes, onSort) {
    this.#element = element;
    this.#boxes = boxes;
    this.#onSort = onSort;
    for (const box of boxes) box.addEventListener("click", () => this.#picked && onSort(this.#picked, box.dataset.box));
  }

  show(words) {
    this.#picked = null;
    this.#element.replaceChildren(...words.map((word) => this.#button(word)));
  }

  #button(word) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: word.text, ariaPressed: false });
    button.style.fontSize = `${1 + word.weight}rem`;
    button.addEventListener("click", () => {
      this.#picked = word;
      for (const each of this.#element.children) each.ariaPressed = each === button;
    });
    button.addEventListener("keydown", ({ key }) => {
      const box = this.#boxes[Number(key) - 1];
      if (box) this.#onSort(word, box.dataset.box);
    });
    button.addEventListener("pointerdown", (event) => this.#drag(event, button, word));
    return button;
  }

  /** By pointer events, since HTML's own dragging does not work by touch. */
  #drag(start, button, word) {
    const dragging = new AbortController();
    const listen = (type, listener) => button.addEventListener(type, listener, { signal: dragging.signal });
    const boxAt = ({ clientX: x, clientY: y }) => document.elementsFromPoint(x, y).find((each) => this.#boxes.includes(each));
    button.setPointerCapture(start.pointerId);
    listen("pointermove", (event) => {
      const [x, y] = [event.pageX - start.pageX, event.pageY - start.pageY];
      if (Math.hypot(x, y) > LEAST_DRAG) button.style.translate = `${x}px ${y}px`;
      for (const box of this.#boxes) box.classList.toggle("over", box === boxAt(event));
    });
    for (const type of ["pointerup", "pointercancel"]) {
      listen(type, (event) => {
        dragging.abort();
        button.style.translate = "";
        for (const box of this.#boxes) box.classList.remove("over");
        const box = type === "pointerup" && boxAt(event);
        if (box) this.#onSort(word, box.dataset.box);
      });
    }
  }
}
