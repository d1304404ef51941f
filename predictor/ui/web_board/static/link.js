// The connection to the server, which notices silence and comes back by itself.

import { keep, recall } from "./tab.js";

const CAUSES = { 1001: "closed", 4000: "elsewhere" }; // By closing code.
const FORBIDDEN = 403; // The secret in this page's address has changed.
const SILENCE = 4000; // Milliseconds. The server is heard from every second.
const RETRY = 700;
const NEVER_USED = 0;
const GAVE_WAY = -1; // Such a page has the board only while no other wants it.

const newName = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

export class Link {
  #page;
  #socket = null;
  #timer = 0;
  #claims = false;
  #cause = "dropped";
  #standing = recall("standing") ?? { page: newName(), used: NEVER_USED };

  /** `page` has hello(), isBusy(), opened(), received(order) and dropped(cause). */
  constructor(page) {
    this.#page = page;
  }

  connect() {
    const isForgotten = document.hidden && this.#standing.used === GAVE_WAY;
    if (isForgotten || this.#page.isBusy()) {
      this.#after(RETRY, () => this.connect());
      return;
    }
    const address = new URL("socket", location.href);
    const socket = (this.#socket = new WebSocket(address.href.replace(/^http/, "ws")));
    socket.onopen = () => {
      this.send({ type: "hello", ...this.#standing, claims: this.#claims, ...this.#page.hello() });
      this.#page.opened();
    };
    socket.onmessage = ({ data }) => this.#received(JSON.parse(data));
    socket.onclose = ({ code }) => this.drop(CAUSES[code]);
    this.#after(SILENCE, () => this.drop());
  }

  /** Take the board from whichever page has it. */
  claim() {
    this.#claims = true;
    if (!this.#socket) this.connect();
  }

  send(event) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(event));
  }

  /** A function that sends on this connection only, and not on a later one. */
  replier() {
    const socket = this.#socket;
    return (event) => socket === this.#socket && this.send(event);
  }

  /** A server that was closed stays so, until it is heard from. */
  drop(cause = this.#cause === "closed" ? "closed" : "dropped") {
    const socket = this.#socket;
    this.#socket = socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    this.#cause = cause;
    // A copied tab has this one's name, and the two would take the board from each other.
    if (cause === "elsewhere") this.#stand({ page: newName(), used: GAVE_WAY });
    this.#after(RETRY, () => this.#knock());
    this.#page.dropped(cause);
  }

  /** After each failed socket Firefox holds the next back longer, so a request goes first. */
  async #knock() {
    const request = { method: "HEAD", cache: "no-store", signal: AbortSignal.timeout(SILENCE) };
    const response = await fetch("icon.svg", request).catch(() => null);
    if (this.#socket) return;
    if (response?.status === FORBIDDEN) this.#page.dropped("moved");
    if (response?.ok) this.connect();
    else this.#after(RETRY, () => this.#knock());
  }

  #received(order) {
    this.#cause = "dropped";
    this.#after(SILENCE, () => this.drop());
    if (order.type === "frame") {
      this.#claims = false;
      this.#stand({ ...this.#standing, used: order.used });
    }
    this.#page.received(order);
  }

  #stand(standing) {
    this.#standing = standing;
    keep("standing", standing);
  }

  #after(milliseconds, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }
}
