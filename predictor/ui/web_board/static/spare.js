// The spare board, for while there is no connection: the replies, the letters and the message.

import { Scanner } from "./scanner.js";
import { alarm, speak } from "./sound.js";

const CALL_GAP = 1000; // Milliseconds between the rounds of a call.
const LONGEST_MESSAGE = 10000; // Characters. This and two of half the length fit an event.
const CUES = { ".": "full stop", ",": "comma", "?": "question mark", "'": "apostrophe" };

export class SpareBoard {
  #head = ""; // Writing goes on at its end.
  #tail = ""; // The rest, while a word is being changed.
  #before = ""; // The message before that change.
  #edited = false;
  #spoke = false;
  #settings;
  #show;
  #scanner;
  #reason = "";
  #claim = null;
  #rows = [];
  #steps = []; // The head and tail before each change.
  #status = null;
  #lastMessage = "";
  #large = "";
  #notice = "";
  #sound = null;
  #cue = null;
  #call = null;
  #isOpen = false;

  constructor(settings, show) {
    this.#settings = settings;
    this.#show = show;
    this.#scanner = new Scanner(settings, () => this.#moved());
  }

  /** Whether the usual board would cut something short by coming back. */
  get isBusy() {
    return Boolean(this.#call || this.#sound);
  }

  /** What the server needs to go on from here. */
  get kept() {
    const message = this.#head.slice(0, LONGEST_MESSAGE);
    return {
      message,
      tail: this.#tail.slice(0, LONGEST_MESSAGE - message.length),
      before: wholeOrNothing(this.#before),
      edited: this.#edited,
      last: wholeOrNothing(this.#lastMessage),
      spoke: this.#spoke,
    };
  }

  get #message() {
    return this.#tail ? (this.#head.trimEnd() + this.#tail).trimStart() : this.#head;
  }

  /** Go on from the last frame. With `claim`, a cell offers to take the board back. */
  open(frame, reason, claim) {
    const isSame = this.#isOpen && reason === this.#reason;
    this.#reason = reason;
    this.#claim = claim;
    if (!this.#isOpen) this.#takeOver(frame);
    if (!isSame) this.layOut();
  }

  close() {
    this.#isOpen = this.#edited = this.#spoke = false;
    this.#hush();
    this.#scanner.stop();
  }

  layOut() {
    if (!this.#isOpen) return;
    this.#rows = this.#call || this.#large ? this.#largeRows() : this.#mainRows();
    this.#scanner.start(this.#rows.map((row) => row.cells.length));
  }

  press(press, frame) {
    const lit = press.type === "point" ? press : frame.lit;
    if (this.#call && press.type !== "point") this.#act(() => this.#hush());
    else if (press.type === "step") this.#scanner.step();
    else if (press.type === "key") this.#key(press.name);
    else if (lit.column !== null) this.#act(frame.rows[lit.row].cells[lit.column].action);
    else if (frame.rows === this.#rows) this.#scanner.enterRow(lit.row);
  }

  #takeOver(frame) {
    this.#isOpen = true;
    this.#head = frame?.head ?? "";
    this.#tail = frame?.tail ?? "";
    this.#before = frame?.before ?? "";
    this.#steps = this.#before ? [[this.#before, ""]] : [];
    this.#large = this.#notice = "";
    this.#lastMessage = frame?.last ?? "";
    this.#status = frame?.status ?? null;
    if (this.#status?.state === "Saying") this.#status = { ...this.#status, state: "Stopped" };
    if (frame?.isLastDue && !this.#message.trim()) {
      this.#head = `${this.#lastMessage} `;
      this.#notice = "It was cut off. Speak says it again.";
    }
    if (frame?.page === "calling") this.#startCall();
  }

  #mainRows() {
    const settings = this.#settings();
    const keys = (characters) => [...characters].map((character) => this.#keyCell(character));
    const replies = ["Help", "Yes", "No"].map((word) => this.#reply(word));
    const edits = [
      cell("Speak", () => this.#speakMessage()),
      cell("Delete letter", () => this.#deleteLetter()),
      cell("Undo", () => this.#undo()),
      cell("Clear", () => this.#write("", "")),
      ...(this.#tail ? [cell("To the end", () => this.#write(`${this.#message.trimEnd()} `, ""))] : []),
      ...(this.#claim ? [cell("Use it here", this.#claim)] : []),
    ];
    const letters = settings.isNarrow ? settings.narrow_letters : settings.letters;
    const call = cell("Call", () => this.#startCall(), "reply");
    const urgent = row("plain", [...replies, call], "help, yes, no");
    const writing = [
      ...letters.map((characters) => row("keys", keys(characters))),
      row("plain", [...edits, ...keys(".?")], "speak and delete"),
    ];
    // A pointer finds the replies at the foot, as always, and not where the words were.
    return settings.access === "direct" ? [...writing, urgent] : [urgent, ...writing];
  }

  #largeRows() {
    const back = cell(this.#call ? "Stop calling" : "Back", () => this.#hush());
    return [row("plain", [back, this.#reply("Help")])];
  }

  #reply(word) {
    return cell(word, () => this.#say(word, this.#settings().sounds[word]), "reply");
  }

  #keyCell(character) {
    return cell(character === " " ? "Space" : character, () => this.#type(character), "letter");
  }

  #key(name) {
    if (name === "escape") this.#act(() => this.#hush());
    else this.#act(() => (name === "backspace" ? this.#deleteLetter() : this.#type(name)));
  }

  #act(action) {
    this.#large = this.#notice = "";
    action();
    this.layOut();
  }

  #type(character) {
    const opens = /(^|[.?!]\s+)$/.test(this.#head);
    if (".?".includes(character)) this.#write(`${this.#head.trimEnd()}${character} `);
    else if (character === " ") this.#write(`${this.#head.trimEnd()} `.trimStart());
    else this.#write(this.#head + (opens ? character.toUpperCase() : character));
  }

  #deleteLetter() {
    this.#write([...this.#head].slice(0, -1).join(""));
  }

  #write(head, tail = this.#tail) {
    if (head === this.#head && tail === this.#tail) return;
    this.#steps.push([this.#head, this.#tail]);
    this.#head = head;
    this.#tail = tail;
    this.#edited = true;
  }

  #undo() {
    if (!this.#steps.length) return;
    [this.#head, this.#tail] = this.#steps.pop();
    this.#edited = true;
  }

  async #speakMessage() {
    const written = this.#message;
    this.#lastMessage = written.trim() || this.#lastMessage;
    if (!this.#lastMessage) {
      this.#notice = "Write a message first.";
      return;
    }
    this.#spoke = true;
    // There is no Earlier to find it in here, so it stays until it has been heard.
    const wasSaid = await this.#say(this.#lastMessage, this.#lastMessage);
    if (wasSaid && this.#message === written) this.#write("", "");
    this.#draw();
  }

  async #say(text, spoken) {
    this.#hush();
    this.#status = { state: "Saying", text };
    const sound = (this.#sound = this.#voice(spoken));
    const fault = await sound.ended;
    if (this.#sound !== sound) return false;
    this.#sound = null;
    this.#status = { state: fault ? "Not spoken" : "Said", text };
    if (fault) {
      this.#large = text;
      this.layOut();
    }
    this.#draw();
    return !fault;
  }

  #voice(text) {
    const settings = this.#settings();
    return settings.is_silent ? { ended: Promise.resolve("silent"), stop() {} } : speak(text, settings);
  }

  async #startCall() {
    this.#hush();
    const call = (this.#call = {});
    const parts = [alarm, () => this.#voice(this.#settings().sounds.Call)];
    while (this.#call === call) {
      for (const part of parts) {
        if (this.#call !== call) return;
        this.#sound = part();
        await this.#sound.ended;
      }
      await new Promise((resolve) => setTimeout(resolve, CALL_GAP));
    }
  }

  #hush() {
    if (this.#status?.state === "Saying") this.#status = { ...this.#status, state: "Stopped" };
    this.#cue?.stop();
    this.#sound?.stop();
    this.#call = this.#sound = this.#cue = null;
  }

  #moved() {
    const { cues, access } = this.#settings();
    const { row, column } = this.#scanner.lit;
    if (cues && access !== "direct" && !this.isBusy) {
      this.#cue?.stop();
      this.#cue = this.#voice((this.#rows[row].cells[column] ?? this.#rows[row]).cue);
    }
    this.#draw();
  }

  #draw() {
    if (!this.#isOpen) return;
    this.#show({
      page: this.#call ? "calling" : "spare",
      title: this.#reason,
      message: this.#message,
      pieces: [["plain", this.#head], ["caret", ""], ["plain", this.#tail]],
      rows: this.#rows,
      lit: this.#scanner.lit,
      status: this.#status,
      large: this.#call ? "Help" : this.#large,
      notice: this.#notice,
      notes: [],
      problems: [],
      isTurned: false,
      isSpare: true,
    });
  }
}

/** Part of a message may mean something else. */
function wholeOrNothing(text) {
  return text.length <= LONGEST_MESSAGE / 2 ? text : "";
}

function cell(label, action, kind = "action") {
  return { label, action, kind, cue: CUES[label] ?? label };
}

function row(role, cells, cue = `${cells[0].cue}, ${cells[1].cue}`) {
  return { role, cells, cue, slots: cells.length };
}
