// A large key of several letters.

export const GROUP = "group:"; // Starts its id. Its letters are the rest.

export function groupCell(letters) {
  const capitalOf = (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter);
  const label = [...letters].map(capitalOf).join(" ");
  return { id: GROUP + letters, label, kind: "letter", cue: label };
}
