// What keeps the page on screen from being whole, and the height of its lowest cell.
() => {
  const faults = [];
  const within = (inner, outer) =>
    inner.left >= outer.left - 1 && inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
  const screen = new DOMRect(0, 0, innerWidth, innerHeight);
  const isOnTop = (target) => {
    const { left, top, width, height } = target.getBoundingClientRect();
    return target.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  };

  function checkText(target, frame) {
    const fault = (what) => faults.push(`${what}: ${target.textContent}`);
    if (parseFloat(getComputedStyle(target).fontSize) < 14) fault("small");
    if (!within(target.getBoundingClientRect(), frame.getBoundingClientRect())) fault("spills");
    const isClipped = getComputedStyle(target).overflow === "hidden";
    if (isClipped && target.scrollHeight > target.clientHeight + 4) fault("cut off");
    const texts = document.createTreeWalker(target, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      for (const word of texts.currentNode.data.matchAll(/[\p{L}\p{N}']+/gu)) {
        const range = new Range();
        range.setStart(texts.currentNode, word.index);
        range.setEnd(texts.currentNode, word.index + word[0].length);
        if (range.getClientRects().length > 1) fault("broken");
      }
    }
  }

  let lowest = Infinity;
  for (const cell of document.querySelectorAll(".cell")) {
    const box = cell.getBoundingClientRect();
    if (!within(box, screen) || !isOnTop(cell)) faults.push(`out of reach: ${cell.dataset.label}`);
    if (box.width < 44) faults.push(`narrow: ${cell.dataset.label}`);
    lowest = Math.min(lowest, box.height);
    checkText(cell.querySelector(".label"), cell);
  }
  for (const text of document.querySelectorAll("#large:not([hidden]) p, #notice:not(:empty)")) {
    checkText(text, text.parentElement);
  }
  for (const news of document.querySelectorAll("#news > :not(:empty, #notes)")) {
    const lead = (news.querySelector("b") ?? news).getBoundingClientRect();
    if (!isOnTop(news) || !within(lead, news.getBoundingClientRect())) faults.push(`hidden: ${news.id}`);
  }
  return { faults, lowest };
}
