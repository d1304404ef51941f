"""The files, and the parts of files, that are not their author's own English."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from .scanning import Hit, hits_in

_LEFT_ALONE = re.compile(
    r"""
    # Lock files, minified and generated code, and source maps:
      .*[.-]lock(?:\.json|\.ya?ml|\.hcl|b|file)? | npm-shrinkwrap\.json | go\.(?:work\.)?sum
    | package\.resolved | .*[.-](?:min|bundle|chunk|pack)\.[cm]?(?:js|css) | .*\.map
    | .*(?:\.(?:pb|g|gen|designer|freezed)|_pb2|_pb2_grpc|[._]generated)\.\w+
    | .*\.(?:snap|tsbuildinfo) | aclocal\.m4 | ltmain\.sh | config\.(?:guess|sub)
    # Keys, mail with its quotations and encodings, and genes:
    | .*\.(?:pem|crt|key|pub|sig|eml|mbox|mht|mhtml|fa|fasta|fastq|har|e?ps|rtf|pdf)
    # People's names:
    | (?:authors|contributors|credits|maintainers|thanks|codeowners|humans)(?:\.(?:txt|md|rst))?
    | \.mailmap | \.all-contributorsrc
    # Word lists, and the settings of spelling checkers:
    | .*\.(?:dic|dict|aff|pws|wordlist) | .*(?:codespell|cspell|aspell|hunspell).*
    | [._]?typos\.toml | \.?predictor[.-].* | \.spelling | .*\.utf-8\.add
    | (?:.*[._-])?(?:(?:stop)?words|word[-_]?list|spelling|misspel|dictionary|vocab|typos)[\w-]*+
      \.(?:txt|[ct]sv|json)
    | (?:accept|reject|allow|expect)\.txt
    """,
    re.VERBOSE,
)
_HEAD = 1500  # Characters in which a generator signs its work.
_GENERATED = r"""(?mx)
    ^[ \t]*+(?:[\#/*;%!"'<-]++|dnl)[ \t]*+(?:
        .*?(?:DO\ NOT\ (?:EDIT|MODIFY)|@generated\b|<auto-?generated)
      | (?i:(?:this\ (?:\w+\ )?(?:file|code)\ (?:is|was|has\ been)\ |code\ |\S+\.\w+\ )?
          (?:auto(?:matically)?[- ]?generated|generated\ (?:automatically|by|from|with))\b)
    ) | <meta\ name="generator"\ content="(?i:doxygen|javadoc|rustdoc|sphinx|docutils)
"""
_SCRIPTS_AND_STYLES = (".js", ".mjs", ".cjs", ".css")
_MINIFIED_LINE = 250  # Characters in the average line.
_LIST_SIZE = 20  # So many different misspellings, this close together, are a list of them.
_LIST_SPACING = 60  # Characters.

_COMMIT_NAMES = ("commit_editmsg", "merge_msg", "tag_editmsg", "squash_msg")
_JSON_STRING = r'"(?>(?:[^"\\]++|\\.)*)"'
# Each matches what is to be left.
_BELOW_COMMIT = r"(?m)^(?:[#;>].*>8.*|diff --git )(?s:.*)|^[#;>].*|^[\w-]+-by: .*"
_UNCHANGED_LINES = r"(?m)^(?:[-@ ]|\+\+\+ |diff ).*"
_QUOTED_MAIL = r"(?m)^[ \t]*>.*|^-+ ?(?:Original|Forwarded) [Mm]essage(?s:.*)"
_TRANSLATED = r'(?m)^(?:#~ *)?msgstr.*(?:\n(?:#~ *)?".*)*|^#[:~|].*'
_XML_TRANSLATED = r"<(translation|target)\b[^<>]*+>(?>(?:[^<]++|<(?!/?(?:translation|target)\b))*)"
# And this, what is to be read.
_CELL_SOURCE = rf'"source":\s*+(?:{_JSON_STRING}|\[(?>(?:\s*+{_JSON_STRING},?)*))'


def own_hits(text: str, name: str) -> list[Hit]:
    """The hits in a file, whose name is in lower case."""
    if _LEFT_ALONE.fullmatch(name):
        return []
    hits = hits_in(text)
    if not hits or _is_left_by_content(text, name, hits):
        return []
    return _in_own_text(hits, text, name)


def _is_left_by_content(text: str, name: str, hits: list[Hit]) -> bool:
    """Whether it is generated, minified or a list of misspellings."""
    if name.endswith(_SCRIPTS_AND_STYLES):
        lines = text.count("\n") + text.count("\r") + 1
        if len(text) > _MINIFIED_LINE * (lines + 1):
            return True
    different = len({hit.word for hit in hits})
    if different >= _LIST_SIZE and len(text) < different * _LIST_SPACING:
        return True
    return bool(re.search(_GENERATED, text[:_HEAD]))


def _in_own_text(hits: list[Hit], text: str, name: str) -> list[Hit]:
    """Without the hits in quoted mail, a commit's diff, translations or a notebook's outputs."""
    if name.endswith(".ipynb"):
        sources = _Stretches(re.finditer(_CELL_SOURCE, text))
        return [hit for hit in hits if hit.start in sources]
    pattern = _pattern_of_others_text(text, name)
    if not pattern:
        return hits
    others = _Stretches(re.finditer(pattern, text))
    return [hit for hit in hits if hit.start not in others]


def _pattern_of_others_text(text: str, name: str) -> str:
    if name in _COMMIT_NAMES:
        return _BELOW_COMMIT
    if name.endswith((".diff", ".patch")):
        return _UNCHANGED_LINES
    if name.endswith((".po", ".pot")):
        return _TRANSLATED
    if name.endswith((".xlf", ".xliff")) or (name.endswith(".ts") and text.startswith("<?xml")):
        return _XML_TRANSLATED
    if name.endswith((".txt", ".text")) or "." not in name:
        return _QUOTED_MAIL
    return ""


class _Stretches:
    def __init__(self, matches: Iterable[re.Match[str]]) -> None:
        self._edges = [edge for match in matches for edge in match.span()]

    def __contains__(self, place: int) -> bool:
        return bisect_right(self._edges, place) % 2 == 1
