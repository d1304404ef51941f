"""How to write a line of a settings file that is not valid TOML."""

from predictor import paths
from predictor.errors import PredictorError
from predictor.settings import Settings, TomlError, overlay, read_table
from predictor.support import toml_statements
from predictor.support.toml_statements import Statement, parse
from predictor.support.validation import build


def with_advice(error: PredictorError) -> str:
    """The error's message; for a slip in TOML, with the line as it was probably meant."""
    if not isinstance(error, TomlError):
        return str(error)
    heading = ""
    for statement in toml_statements.statements(error.lines):
        if parse(statement.text) is None:
            line = toml_statements.without_comments(statement.lines[0].strip())[:100]
            advice = _advice(heading, statement)
            return f"{error.path}:{statement.number}: `{line}` is not valid TOML. {advice}"
        if statement.is_heading:
            heading = statement.text
    return str(error)


def _advice(heading: str, statement: Statement) -> str:
    if statement.is_heading:
        name = statement.text.partition("#")[0].strip("[] \t")
        return f"Write: [{name}]" if parse(f"[{name}]") else "Write it as in: [model]"
    valid = [line for line in toml_statements.rewritings(statement.text) if parse(line)]
    # A project's file has other settings, so there any valid line will do.
    fitting = [line for line in valid if _is_setting(f"{heading}\n{line}")] or valid
    return f"Write: {fitting[0]}" if fitting else 'Write it as in: name = "value"'


def _is_setting(text: str) -> bool:
    table = parse(text)
    try:
        build(Settings, overlay(read_table(paths.DEFAULT_CONFIG), table or {}))
    except PredictorError:
        return False
    return table is not None
