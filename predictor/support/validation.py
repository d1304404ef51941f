"""Checking a table of settings against the dataclass or named tuple that it fills."""

import math
import typing
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Annotated, Any, Literal, TypeVar

from predictor.errors import PredictorError, nearest

T = TypeVar("T")
_KINDS = {bool: "true or false", int: "a whole number", float: "a number", str: "text in quotes"}


@dataclass(frozen=True)
class Range:
    """The limits of a number, both allowed: `Annotated[float, Range(0, 1)]`."""

    low: float
    high: float = math.inf


def build(cls: type[T], table: Mapping[str, Any], prefix: str = "") -> T:
    """An instance of `cls` from `table`, or an error that names the faulty key."""
    hints = typing.get_type_hints(cls, include_extras=True) if table else {}
    known = [f.name for f in fields(cls) if f.init] if is_dataclass(cls) else vars(cls)["_fields"]
    values = {}
    for key, value in table.items():
        if key not in known:
            raise PredictorError(f"unknown setting '{prefix}{key}'; {nearest(key, known)}")
        values[key] = _checked(hints[key], value, prefix + key)
    try:
        return cls(**values)
    except (TypeError, ValueError) as error:
        raise PredictorError(f"{prefix}{error}") from None


def _checked(hint: Any, value: Any, name: str) -> Any:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is Annotated:
        value = _checked(arguments[0], value, name)
        limits = next((a for a in arguments if isinstance(a, Range)), None)
        if limits and not limits.low <= value <= limits.high:
            closest = min(max(value, limits.low), limits.high)
            raise PredictorError(f"{name} = {value} is out of range; the nearest is {closest:g}")
        return value
    if origin is Literal:
        # 1 == True, and a setting may take only one of them.
        if not any(value == each and type(value) is type(each) for each in arguments):
            raise PredictorError(f"{name} cannot be {value!r}; {_instead_of(value, arguments)}")
        return value
    if origin in (tuple, list):
        _require(isinstance(value, list | tuple), name, "a list in [brackets]", value)
        return origin(_checked(arguments[0], item, name) for item in value)
    if origin is dict or is_dataclass(hint) or hasattr(hint, "_fields"):
        _require(isinstance(value, dict), name, "a table", value)
        if origin is dict:
            return {k: _checked(arguments[1], v, f"{name}.{k}") for k, v in value.items()}
        return build(typing.cast(type, hint), value, f"{name}.")
    if hint is float and type(value) is int:
        value = float(value)
    if hint in _KINDS:
        fits = type(value) is hint and (hint is not float or math.isfinite(value))
        _require(fits, name, _KINDS[hint], value)
    return value


def _instead_of(value: object, allowed: tuple[object, ...]) -> str:
    words = [each for each in allowed if isinstance(each, str)]
    if len(words) == len(allowed):
        return nearest(str(value), words)
    written = (f'"{each}"' if each in words else str(each).lower() for each in allowed)
    return f"use one of {', '.join(written)}"


def _require(condition: bool, name: str, wanted: str, value: object) -> None:
    if not condition:
        raise PredictorError(f"{name} must be {wanted}, not {value!r}")
