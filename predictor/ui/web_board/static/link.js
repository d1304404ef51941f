// The connection to the server, which notices silence and comes back by itself.

const ELSEWHERE = 4000; // The closing code when another page has the board.
const SILENCE = 4000; // Milliseconds. The server is heard from every second.
const RETRY = 700;
const PAGE = crypto.getRandomValues(new Uint32Array(4)).join("-");

export class Link {
  #page;
  #socket = null;
  #timer = 0;
  #claims = true;

  /** `page` has hello(), isBusy(), opened(), received(order) and dropped(isElsewhere). */
  constructor(page) {
    this.#page = page;
  }

  connect() {
    if (this.#page.isBusy()) {
      this.#after(RETRY, () => this.connect());
      return;
    }
    const address = new URL("socket", location.href);
    const socket = (this.#socket = new WebSocket(address.href.replace(/^http/, "ws")));
    socket.onopen = () => {
      this.send({ type: "hello", page: PAGE, claims: this.#claims, ...this.#page.hello() });
      this.#page.opened();
    };
    socket.onmessage = ({ data }) => {
      this.#claims = false;
      this.#after(SILENCE, () => this.drop());
      this.#page.received(JSON.parse(data));
    };
    socket.onclose = ({ code }) => this.drop(code === ELSEWHERE);
    this.#after(SILENCE, () => this.drop());
  }

  /** Take the board from whichever page has it. */
  claim() {
    this.#claims = true;
  }

  send(event) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(event));
  }

  /** A function that sends on this connection only, and not on a later one. */
  replier() {
    const socket = this.#socket;
    return (event) => socket === this.#socket && this.send(event);
  }

  drop(isElsewhere = false) {
    const socket = this.#socket;
    this.#socket = socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    this.#after(RETRY, () => this.connect());
    this.#page.dropped(isElsewhere);
  }

  #after(milliseconds, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }
}
