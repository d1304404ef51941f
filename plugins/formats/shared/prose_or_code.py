"""Whether a line of unmarked text reads as a sentence, or looks like code or a program's output."""

import re
from collections.abc import Sequence

from predictor.hooks import OBJECT

from .patterns import regex, word_set

_SAMPLE = 400  # Characters from each end of a line, which keeps the patterns' cost bounded.
# Common in English, and no keyword of a common programming language.
_SMALL_WORDS = word_set("""
    a about an are at be because been but by can could does don't had has have he her his i it
    it's its may me must my no of on our she should so than that the their them there these they
    this to us was we were what which who will would you your
""")
_KEYWORDS = word_set("and as for from if in is not or when while with")
_CODE_SPAN = regex(
    r"``[^`]+``|`[^`]+`|\]\([^()\s]*\)|\b[a-z]{2,12}://\S+"
    r"|\{@\w+[^{}]*\}?|<a href=[^<>]*>?"
)
_PLAIN_WORD = regex(
    rf"[(\[\"'“‘*_]*([^\W\d_]+(?:['’/-][^\W\d_]+)*|{OBJECT})[{OBJECT})\]\"'”’*_.,;:!?…]*"
)
_STOP = regex(r"[.!?…][\"'”’)*_]*$")

_PROMPT = r"(?:\(\S+\) )?(?:\$ +[a-z./~]|\[?[\w.-]+@[\w.-]+[: ]\S*[$#%] )|(?:PS )?[A-Z]:\\\S*>"
_INTERPRETER = r">>>(?: |$)|In \[\d+\]:|(?:mysql|sqlite|irb\S*|\(gdb\)|\(Pdb\))> |\(gdb\) "
_TRACEBACK = r"Traceback \(most recent call|Exception in thread |goroutine \d+ \["
# What follows one of these, up to a blank line, is output.
TRANSCRIPT = regex(f"{_PROMPT}|{_INTERPRETER}|{_TRACEBACK}")

_LEVEL = r"(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|CRITICAL)"
_NAME = r"[$@*]?[A-Za-z_][\w.$>-]*(?:\[[^\]]*\])*"
_ALWAYS_CODE = regex(
    rf"""
      \[?\d{{4}}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d | \[\ *\d+\.\d{{3,}}\]    # A log's time
    | [A-Z][a-z]{{2}}\ +\d+\ \d\d:\d\d:\d\d\s
    | \[{_LEVEL}\] | {_LEVEL}(?::\S|\ +\[)
    | \S+\.\w+:\d+(?::\d+)?:\s                          # A compiler's message
    | (?:fatal|error(?:\[\w+\])?|warning|panic):\s | (?:\w+\.)*[A-Z]\w+(?:Error|Exception):\s
    | File\ ".*",\ line\ \d | at\ [\w.$<>]+\ ?\(.*:\d+\)$
    | [-dl](?:[-r][-w][-xsStT]){{3}}                    # A listing of files
    | \#\ ?(?:include\ *[<"]|define\ [A-Z_]{{2}}|ifn?def\s|endif\b|pragma\s) | \#!\ ?/
    | from\ [\w.]+\ import\s | import\ [\w.]+(?:\ as\ \w+|(?:,\ [\w.]+)*);?$
    | (?:async\ )?(?:def|fn|func|function|sub)\ [\w.]+(?:\ ?\{{|\() | class\ \w+(?:\(.*\))?:$
    | (?:(?:export|const|let|var|local)\ )?{_NAME}\ *[-+*/|:?]?=\ *(?:["'\[{{]|[\w.]+\()
    | [\w.:>!-]+\((?:["']|.*["']\);?$)                  # A call with a string
    | (?:echo|printf|print|puts)\ (?:-\w\ )?["'$] | (?:return|raise|throw\ new)\ [\w.]+\(["']
    | "[\w.$@/-]+":\ *["\[{{\d]                         # JSON
    | \#\ ?=>\s | (?:class|module)\ [A-Z]\w*(?:\ <\ [\w:]+)?$ | (?:std::)?c(?:out|err)\ <<
    | \|.*\|$                                           # A table's row
    """,
    re.VERBOSE,
)
_COMMAND = (
    "apt|apt-get|awk|brew|cargo|cd|chmod|chown|cmake|conda|cp|curl|dnf|docker|gcc|git|grep|kubectl"
    "|ln|ls|mkdir|mv|npm|npx|pip3?|pytest|python3?|rm|rsync|scp|sed|ssh|sudo|systemctl|wget|yum"
)
_STARTS_AS_CODE = regex(
    rf"""
      (?:{_COMMAND})\ \S | make(?:\ (?:all|check|clean|install|test))?$ | \.{{1,2}}/\w
    | [a-z][\w.-]*(?:\ [\w./-]+){{0,2}}\ --?[a-zA-Z]    # A command with an option
    | (?:[\w*<>:]+\ ){{0,3}}{_NAME}(?:,\ \w+)*\ *(?:[-+*/|&:?]|<<)?=(?![=)(])  # An assignment
    | (?:(?:return|await|new|yield|assert|raise)\ )?[\w.:>$!-]+\((?!s\))       # A call
    | (?:if|for|while|switch|catch)\ ?[(\[].*[)\]{{;]$
    | (?:if|elif|for|while|with|except)\ .*[\w)\]]:$
    | (?:else|try|finally|except):$ | (?:fi|esac|done|end|endif|else|then|do|pass);?$
    | (?:return|break|continue|goto|typedef|struct|static|unsigned|int|long|char|void|use)\b.*;$
    | (?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP)\ .*(?:[a-z_*;(])
    | \[[a-z][\w.:-]*\]$ | (?:-\ )?[a-z][\w.-]*:(?:\ +\S+)?$   # Settings
    | [{{}}] | [\])]+[;,]?$
    """,
    re.VERBOSE,
)
_CODE_ENDINGS = ("{", "}", "\\", ");", "];", '";', "; then", "; do")
_OPERATOR = regex(r" (?:&&|\|\||[=!]==?|=>|:=) |\$[({]")
_COLUMN_GAP = regex(r"(?<=[^\s.!?,])(?: {3,}|\t)\s*(?=\S)")


def reads_as_sentence(line: str) -> bool:
    """Whether it is mostly plain words, and has the small words or the shape of a sentence."""
    chunks = _without_code_spans(line[:_SAMPLE]).split()
    words = [match[1].lower() for chunk in chunks if (match := _PLAIN_WORD.fullmatch(chunk))]
    if len(words) < 2 or len(words) < 0.6 * len(chunks):
        return False
    if chunks[0][0].isupper() and _STOP.search(chunks[-1]):
        return True
    if len(words) >= 7 and not _KEYWORDS.isdisjoint(words):
        return True
    return len(words) >= 4 and not _SMALL_WORDS.isdisjoint(words)


def looks_like_code(line: str) -> bool:
    """For a line without its margin: whether it is code, a setting, a log's entry or a table."""
    if len(line) > 2 * _SAMPLE:
        line = f"{line[:_SAMPLE]} {line[-_SAMPLE:]}"
    if _ALWAYS_CODE.match(line):
        return True
    return _has_signs_of_code(_without_code_spans(line)) and not reads_as_sentence(line)


# In the next two, `in` spares most lines a search, which is many times slower.
def _without_code_spans(line: str) -> str:
    if "`" in line or "](" in line or "://" in line or "{@" in line or "<a " in line:
        return _CODE_SPAN.sub(OBJECT, line)
    return line


def _has_signs_of_code(line: str) -> bool:
    if line.endswith(_CODE_ENDINGS) or _STARTS_AS_CODE.match(line):
        return True
    if ("=" in line or "$" in line or "&&" in line or "||" in line) and _OPERATOR.search(line):
        return True
    return ("   " in line or "\t" in line) and len(_COLUMN_GAP.findall(line)) >= 2


def prose_among(lines: Sequence[str], *, set_off: bool) -> list[bool]:
    """Which of some adjacent lines are prose.

    Beside code, or where the lines are `set_off` as an example might be, only sentences are.
    """
    code = [looks_like_code(line) for line in lines]
    if not set_off and not any(code):
        return [True] * len(lines)
    prose = []
    running = False
    for number, line in enumerate(lines):
        if code[number]:
            is_prose = False
        elif reads_as_sentence(line):
            is_prose = True
        else:
            # A sentence's last few words, or its first, may have a line to themselves.
            opens = line[0].isupper() and " " in line and not set_off
            is_prose = running or opens
        prose.append(is_prose)
        running = is_prose and not line.endswith(":") and not _STOP.search(line[-8:])
    return prose
