// Reads a JSON list of lines, and prints them with Harper's first suggestions applied.
// Its argument is "spelling" or "grammar". correct.py runs it.
import { readFileSync } from "node:fs";
import { Dialect, LocalLinter } from "harper.js";
import { binary } from "harper.js/binary";

// Each has kinds of lint, and rules (a/an, their/there) that Harper files under other kinds.
const WANTED = {
  spelling: {
    kinds: ["Spelling", "Typo", "WordChoice", "Malapropism", "Eggcorn", "BoundaryError"],
    rules: [
      "TheirToThere", "TheirToTheyre", "ThereToTheir", "TheyreToTheir", "TheyreConfusions",
      "ItsContraction", "ItsPossessive", "LetsConfusion", "PossessiveYour",
      "YourPredicateAdjective", "ThenThan", "ThatThan", "WereWhere", "TheWhetherWeather",
    ],
  },
  grammar: {
    kinds: ["Agreement", "Grammar"],
    rules: ["AnA", "MissingTo", "InflectedVerbAfterTo"],
  },
};

const { kinds, rules } = WANTED[process.argv[1]];
const linter = new LocalLinter({ binary, dialect: Dialect.American });
const output = [];
for (let line of JSON.parse(readFileSync(0, "utf8"))) {
  // No dedup: a lint of another kind must not hide a spelling lint under it.
  const byRule = await linter.organizedLints(line, { language: "plaintext", dedup: false });
  const lints = Object.entries(byRule)
    .flatMap(([rule, found]) =>
      found.filter((lint) => rules.includes(rule) || kinds.includes(lint.lint_kind())))
    .filter((lint) => lint.suggestion_count() > 0)
    .sort((a, b) => a.span().start - b.span().start || b.span().end - a.span().end);
  const apart = []; // The last comes first, so that applying one moves none of the others.
  for (const lint of lints) {
    if (!apart.length || lint.span().start >= apart[0].span().end) apart.unshift(lint);
  }
  for (const lint of apart) line = await linter.applySuggestion(line, lint, lint.suggestions()[0]);
  output.push(line);
}
console.log(JSON.stringify(output));
