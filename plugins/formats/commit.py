"""Git's commit, merge and tag messages."""

from collections.abc import Iterator, Sequence

from predictor.hooks import Block, Source, Span

from .shared.lines import Line, after, lines_of
from .shared.patterns import regex

# `core.commentChar` may be any of these, which git's own scissors and help lines give away.
_SCISSORS = regex(r"[#;@!$%^&|:] -{8,} >8 -{8,}$")
_HELP = regex(r"(?m)^([#;@!$%^&|:]) (?:Please enter |Write a message |-{8,} >8)")
_TRAILER = regex(r"(?:[\w-]+): |\(cherry picked from ")
_KNOWN_TRAILER = regex(r"(?i)(?:[\w-]+-(?:by|to|id|on)|cc|fixes|link|closes|refs): ")
_LOG_HEADER = regex(r"commit [0-9a-f]{7,}|(?:Author|Date|Merge): ")
# Git wrote these, and matches the first by their words to another commit's subject.
_COPIED_SUBJECT = regex(
    r"(?:fixup|squash|amend)! |(?:Revert|Reapply) \""
    r"|Merge (?:branch(?:es)? '|remote-tracking |tag '|commit '|pull request #)"
)
_SCOPE = regex(r"(?:\[[^\]]*\] *)*(?:[\w./-]+(?:\([^()]*\))?!?: )*")


def read(source: Source) -> Iterator[Block]:
    lines = _message(source.text)
    if not lines:
        return
    subject, *body = lines
    if not _COPIED_SUBJECT.match(subject.text):
        yield from source.read_as("text", [Span(after(_SCOPE, subject).start, subject.end)])
    body = body[: _trailers_start(body)]
    own = [line for line in body if not _KNOWN_TRAILER.match(line.text)]
    own = [line for line in own if not _LOG_HEADER.match(line.text)]
    yield from source.read_as("text", [Span(line.start, line.next) for line in own])


def _message(text: str) -> list[Line]:
    """The lines that git keeps, from the subject to the last that is not blank."""
    help_line = _HELP.search(text)
    comment = help_line[1] if help_line else "#"
    lines: list[Line] = []
    for line in lines_of(text):
        if _SCISSORS.match(line.text) or line.text.startswith("diff --git "):
            break
        if not line.text.startswith(comment) and (lines or line.text.strip()):
            lines.append(line)
    while lines and not lines[-1].text.strip():
        lines.pop()
    return lines


def _trailers_start(body: Sequence[Line]) -> int:
    """The number of the last paragraph's first line if it is all trailers, or else the length."""
    start = len(body)
    while start and body[start - 1].text.strip():
        start -= 1
    unfolded = [line.text for line in body[start:] if not line.text[0].isspace()]
    return start if unfolded and all(map(_TRAILER.match, unfolded)) else len(body)
