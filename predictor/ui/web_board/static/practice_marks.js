// Guided access in the carer's trial. The server is sent the answers so far, and says what is lit.

export class PracticeMarks {
  marks = null;
  #ask;
  #listener;
  #start = null; // The board, and whether it began asleep.
  #answers = []; // Those that led to the marks on show.
  #pending = null; // The answers that the server is being asked about.
  #timer = 0;

  /** `ask(request)` gives the server's reply. `listener` has changed(), taken(place) and failed(error). */
  constructor(ask, listener) {
    this.#ask = ask;
    this.#listener = listener;
  }

  start(sizes, { asleep = false } = {}) {
    this.stop();
    this.#start = { sizes, is_asleep: asleep };
    this.#send([]);
  }

  stop() {
    clearTimeout(this.#timer);
    this.marks = this.#start = this.#pending = null;
  }

  /** A press answers the marks on show: it overtakes a wait, but not another press. */
  press(role) {
    const isOpen = !this.#pending || this.#pending.at(-1) === "wait";
    if (this.#start && isOpen) this.#send([...this.#answers, role]);
  }

  async #send(answers) {
    clearTimeout(this.#timer);
    this.#pending = answers;
    const reply = await this.#ask({ ...this.#start, answers }).catch((error) => ({ error }));
    if (this.#pending !== answers) return;
    this.#pending = null;
    if (reply.error) {
      this.stop();
      this.#listener.failed(reply.error);
    } else if (reply.taken) {
      this.#listener.taken({ row: reply.taken[0], column: reply.taken[1] });
    } else {
      this.#show(reply, answers);
    }
  }

  #show({ marks, seconds }, answers) {
    this.marks = marks;
    this.#answers = answers;
    if (!marks) {
      // Waking starts afresh, so the answers before it need not be sent again.
      this.#start = { ...this.#start, is_asleep: true };
      this.#answers = [];
    }
    if (seconds) this.#timer = setTimeout(() => this.#send([...answers, "wait"]), seconds * 1000);
    this.#listener.changed();
  }
}
