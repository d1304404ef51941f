// Line drawings on a 24 by 24 grid, by the id of the cell that has them.

const LOUDSPEAKER = "M4 9.5v5h3.5L12 18.5v-13L7.5 9.5zM15.5 9a4.2 4.2 0 0 1 0 6M18.3 6.2a8.2 8.2 0 0 1 0 11.6";
const CIRCLE = "M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18";
const BELL = "M6 16v-5a6 6 0 0 1 12 0v5l2 2H4zM10 21h4";
const SHIFT = "M12 4l8 8h-4.5v7h-7v-7H4z";
const SQUARE = "M6 6h12v12H6z";
const BOOK = "M12 6.5C10 5 7 4.5 3 5v13c4-.5 7 0 9 1.5c2-1.5 5-2 9-1.5V5c-4-.5-7 0-9 1.5v13";
const BOOKMARK = "M7 4h10v16l-5-4l-5 4z";

const PATHS = new Map([
  ["speak", LOUDSPEAKER],
  ["stop", SQUARE],
  ["stop-calling", SQUARE],
  ["delete-letter", "M9 5h12v14H9l-6-7zM12 9.5l5 5M17 9.5l-5 5"],
  ["delete-word", "M11 6l-6 6l6 6M18 6l-6 6l6 6"],
  ["undo", "M9 4L4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-4"],
  ["clear", "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"],
  ["change", "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4"],
  ["share", "M12 15V3M8 7l4-4l4 4M5 12v8h14v-8"],
  ["show", "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5"],
  ["urgent", "M12 3.5L22 20H2zM12 10v4.5M12 17.3v.1"],
  ["help", `${CIRCLE}M12 7.5V13M12 16.3v.1`],
  ["call", BELL],
  ["yes", "M4 13l5 5L20 6"],
  ["no", "M6 6l12 12M18 6L6 18"],
  ["phrases", "M4 4h16v12h-9l-4 4v-4H4zM8 8.5h8M8 12h5"],
  ["earlier", `${CIRCLE}M12 7v5l3.5 2`],
  ["options", "M4 7h16M4 17h16M9 4v6M15 14v6"],
  ["menu", "M4 6h16M4 12h16M4 18h16"],
  ["spell", "M2.5 18L7.5 6l5 12M4.2 14h6.6M21.5 11v7M21.5 14.5a3.3 3.5 0 1 0-6.6 0a3.3 3.5 0 0 0 6.6 0"],
  ["pause", "M8.5 5v14M15.5 5v14"],
  ["stay-paused", "M8.5 5v14M15.5 5v14"],
  ["go-on", "M7 4l13 8l-13 8z"],
  ["back", "M20 12H4M10 6l-6 6l6 6"],
  ["more", "M4 12h16M14 6l6 6l-6 6"],
  ["shift", SHIFT],
  ["shift-on", `${SHIFT}M8.5 22h7`],
  ["key: ", "M4 11v5h16v-5"],
  ["turn-round", "M20 12a8 8 0 1 1-2.5-5.8L20 8.5M20 3.5v5h-5"],
  ["copy", "M9 9h11v11H9zM5 15H4V4h11v1"],
  ["e-mail", "M3 5h18v14H3zM3 6l9 7l9-7"],
  ["other-apps", "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z"],
  ["add-to-file", "M6 3h8l5 5v13H6zM12.5 11v6M9.5 14h6"],
  ["send", "M3 11l18-8l-8 18l-2-8zM11 13l10-10"],
  ["say-at-once", LOUDSPEAKER],
  ["add-to-message", "M12 5v14M5 12h14"],
  ["please-wait", "M6 3h12M6 21h12M7.5 3v4l9 10v4M16.5 3v4l-9 10v4"],
  ["stories", BOOK],
  ["back-to-story", BOOK],
  ["say-again", "M4 12V7h15M16 4l3 3l-3 3M20 12v5H5M8 14l-3 3l3 3"],
  ["back-a-line", "M12 20V4M6 10l6-6l6 6"],
  ["skip-a-line", "M12 4v16M6 14l6 6l6-6"],
  ["start-again", "M6 5v14M19 5L9 12l10 7z"],
  ["save-as-phrase", BOOKMARK],
  ["save-message", BOOKMARK],
]);

export function hasIcon(id) {
  return PATHS.has(id);
}

export function iconFor(id) {
  if (!hasIcon(id)) return null;
  const icon = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS(icon.namespaceURI, "path");
  path.setAttribute("d", PATHS.get(id));
  icon.setAttribute("viewBox", "0 0 24 24");
  icon.setAttribute("aria-hidden", "true");
  icon.append(path);
  return icon;
}
