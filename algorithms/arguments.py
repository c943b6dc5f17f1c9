"""Checking a public function's arguments against its type annotations.

A value that means the same as one of the annotated type is converted: a NumPy number, a whole
float for a count, any collection for a sequence, or one text for a sequence of texts. An
`Interval` gives a number's range. Whatever is annotated as `object` is checked where it is used.
"""

import inspect
import math
import os
from collections.abc import Callable, Iterable, Mapping, MutableMapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, wraps
from numbers import Real
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin

import numpy as np
from annotated_types import Interval
from numpy.typing import ArrayLike

from .arrays import Array
from .errors import InputError
from .phrases import listed, shortened

_Parameters = ParamSpec("_Parameters")
_Answer = TypeVar("_Answer")
_REFUSED: Any = object()


@dataclass(frozen=True)
class _Rule:
    wanted: tuple[str, ...]
    """What would be accepted, as alternatives for a message."""
    convert: Callable[[Any], Any]
    """Gives the value to use, or `_REFUSED`."""


_ANYTHING = _Rule(("anything",), lambda value: value)


def checks_arguments(function: Callable[_Parameters, _Answer]) -> Callable[_Parameters, _Answer]:
    """The function, raising an `InputError` that names any argument of the wrong type."""
    signature = cache(lambda: _Signature(function))

    @wraps(function)
    def checking(*args: Any, **kwargs: Any) -> _Answer:
        positional, keywords = signature().converted(args, kwargs)
        return function(*positional, **keywords)

    return checking


def check_all_functions(namespace: MutableMapping[str, Any], home: str) -> None:
    """Make each function in a module's `__all__` check its arguments."""
    for name in namespace["__all__"]:
        if inspect.isfunction(namespace[name]):
            namespace[name] = checks_arguments(namespace[name])
            # Pickle, and so multiprocessing, finds a function by the name of its module.
            namespace[name].__module__ = home


def checked_keywords(taker: Callable[..., object], keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Keywords that are passed on to a function or a dataclass, checked by its annotations."""
    return _signature_of(taker).converted((), keywords)[1]


def numbers_of(name: str, value: object, shape: tuple[int | None, ...], wanted: str) -> Array:
    """An array of real numbers with this shape, in which None is any length."""
    array = _array(value)
    if array is _REFUSED or array.ndim != len(shape):
        raise argument_error(name, value, wanted)
    if any(length not in (None, actual) for length, actual in zip(shape, array.shape, strict=True)):
        raise InputError(f"The argument {name} has the shape {array.shape}; it must be {wanted}.")
    return np.asarray(array)


def argument_error(name: str, value: object, wanted: str) -> InputError:
    return InputError(f"The argument {name} cannot be {_shown(value)}; it must be {wanted}.")


class _Signature:
    def __init__(self, function: Callable[..., object]) -> None:
        parameters = list(inspect.signature(function).parameters.values())
        self._rules = {each.name: _rule(each.annotation) for each in parameters}
        self._defaults = {each.name: each.default for each in parameters}
        self._leading = [each.name for each in parameters if each.kind < each.VAR_POSITIONAL]
        self._rest = next((x.name for x in parameters if x.kind == x.VAR_POSITIONAL), "")
        self._named = {
            x.name for x in parameters if x.kind in (x.POSITIONAL_OR_KEYWORD, x.KEYWORD_ONLY)
        }

    def converted(
        self, args: tuple[Any, ...], kwargs: Mapping[str, Any]
    ) -> tuple[list[Any], dict[str, Any]]:
        """Missing and surplus arguments are left to Python, and `**keywords` to the function."""
        names = self._leading + [self._rest] * (len(args) - len(self._leading))
        return list(map(self._checked, names, args)), {
            name: self._checked(name, value) if name in self._named else _unboxed(value)
            for name, value in kwargs.items()
        }

    def _checked(self, name: str, value: object) -> object:
        rule = self._rules.get(name, _ANYTHING)
        if rule is _ANYTHING or value is self._defaults[name]:
            return value
        converted = rule.convert(value)
        if converted is _REFUSED:
            raise argument_error(name, value, _either(rule.wanted))
        return converted


_signature_of = cache(_Signature)


def _rule(hint: Any) -> _Rule:
    origin, parts = get_origin(hint) or hint, get_args(hint)
    if hint in (Any, object, inspect.Parameter.empty, ArrayLike):
        return _ANYTHING
    if hasattr(origin, "__value__"):
        return _rule(origin.__value__)  # An alias, as NumPy's `NDArray` is from version 2.5.
    if origin is Annotated:
        bounds = [part for part in parts if isinstance(part, Interval)]
        return _within(_rule(parts[0]), bounds[0]) if bounds else _rule(parts[0])
    if origin in (Union, UnionType):
        return _any_of([_rule(part) for part in parts])
    if origin is Literal:
        return _one_of(parts)
    if origin in _PLAIN:
        return _PLAIN[origin]
    # A name in quotes is of a library that is not imported, and a protocol has no instances.
    if not isinstance(origin, type) or getattr(origin, "_is_protocol", False):
        return _ANYTHING
    if issubclass(origin, Mapping):
        return _mapping(*map(_rule, parts or (Any, Any)))
    if origin is tuple and parts and parts[-1] is not ...:
        return _row([_rule(part) for part in parts])
    if origin.__module__ in ("builtins", "collections.abc") and issubclass(origin, Iterable):
        return _collection(origin, parts[0] if parts else Any)
    return _Rule((_a(origin),), lambda value: value if isinstance(value, origin) else _REFUSED)


def _any_of(rules: list[_Rule]) -> _Rule:
    if _ANYTHING in rules:
        return _ANYTHING
    optional = _PLAIN[NoneType] in rules

    def convert(value: object) -> object:
        if value is None and optional:
            return None
        return next((x for rule in rules if (x := rule.convert(value)) is not _REFUSED), _REFUSED)

    return _Rule(tuple(dict.fromkeys(each for rule in rules for each in rule.wanted)), convert)


def _within(rule: _Rule, bounds: Any) -> _Rule:
    low = -math.inf if bounds.ge is None else bounds.ge
    high = math.inf if bounds.le is None else bounds.le
    span = f"from {low:,}" if high == math.inf else f"from {low:,} to {high:,}"

    def convert(value: object) -> object:
        number = rule.convert(value)
        return number if number is _REFUSED or low <= number <= high else _REFUSED

    return _Rule((f"{_either(rule.wanted)} {span}",), convert)


def _one_of(choices: tuple[object, ...]) -> _Rule:
    def convert(value: object) -> object:
        return value if isinstance(value, str | int | None) and value in choices else _REFUSED

    return _Rule(tuple(map(_shown, choices)), convert)


def _collection(kind: type, hint: Any) -> _Rule:
    each = _rule(hint)
    build = kind if kind in (list, set, frozenset) else tuple

    def convert(value: Any) -> object:
        if not _is_iterable(value):
            return _REFUSED
        if each is _ANYTHING:
            return value
        if isinstance(value, str | bytes):
            value = [value]
        given = value if isinstance(value, list | tuple) else tuple(value)
        if hint is str and set(map(type, given)) <= {str}:  # There may be a million names.
            return given if isinstance(given, kind) else build(given)
        items = [each.convert(item) for item in given]
        return _REFUSED if any(item is _REFUSED for item in items) else build(items)

    about = "" if each is _ANYTHING else f" in which each is {_either(each.wanted)}"
    return _Rule((f"a list{about}",), convert)


def _row(rules: list[_Rule]) -> _Rule:
    def convert(value: Any) -> object:
        given = tuple(value) if _is_iterable(value) and not isinstance(value, str) else ()
        items = tuple(rule.convert(item) for rule, item in zip(rules, given, strict=False))
        return _REFUSED if len(given) != len(rules) or any(x is _REFUSED for x in items) else items

    return _Rule((f"({', '.join(_either(rule.wanted) for rule in rules)})",), convert)


def _mapping(key: _Rule, each: _Rule) -> _Rule:
    def convert(value: Any) -> object:
        if type(value) is not dict:
            # Other mappings may compute their values only when asked.
            return value if isinstance(value, Mapping) else _REFUSED
        pairs = [(key.convert(name), each.convert(item)) for name, item in value.items()]
        return _REFUSED if any(x is _REFUSED for pair in pairs for x in pair) else dict(pairs)

    about = "" if each is _ANYTHING else f" to {_either(each.wanted)}"
    return _Rule((f"a dict from {_either(key.wanted)}{about}",), convert)


def _truth(value: Any) -> object:
    value = _unboxed(value)
    return (
        bool(value) if value is None or (isinstance(value, Real) and value in (0, 1)) else _REFUSED
    )


def _number(value: Any) -> Any:
    value = _unboxed(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return _REFUSED
    try:
        number = float(value)
    except (OverflowError, ValueError):
        return _REFUSED
    return _REFUSED if math.isnan(number) else value if isinstance(value, int) else number


def _whole(value: Any) -> object:
    number = _number(value)
    return int(number) if number is not _REFUSED and number % 1 == 0 else _REFUSED


def _path(value: Any) -> object:
    is_path = isinstance(value, os.PathLike) and isinstance(os.fspath(value), str)
    return value if is_path else _REFUSED


def _array(value: Any) -> Any:
    try:
        array = np.asarray(value)
        if array.dtype.kind in "OUS" and array.ndim:
            array = array.astype(np.float64)
    except (TypeError, ValueError):
        return _REFUSED
    return array if array.ndim and array.dtype.kind in "biuf" else _REFUSED


_PLAIN: Mapping[object, _Rule] = {
    NoneType: _Rule(("None",), lambda value: None if value is None else _REFUSED),
    bool: _Rule(("True", "False"), _truth),
    int: _Rule(("a whole number",), _whole),
    float: _Rule(("a number",), _number),
    str: _Rule(("a text",), lambda value: value if isinstance(value, str) else _REFUSED),
    os.PathLike: _Rule(("a path",), _path),
    np.ndarray: _Rule(("an array of numbers",), _array),
}


def _unboxed(value: Any) -> Any:
    is_boxed = isinstance(value, np.number | np.bool_ | np.ndarray) and not value.ndim
    return value.item() if is_boxed else value


def _is_iterable(value: Any) -> bool:
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) != 0


def _either(wanted: tuple[str, ...]) -> str:
    return listed(wanted, "or")


def _a(kind: type) -> str:
    return f"{'an' if kind.__name__[0] in 'AEIOUaeiou' else 'a'} {kind.__name__}"


def _shown(value: object) -> str:
    if isinstance(value, str):
        return f'"{shortened(value, 60)}"'
    if isinstance(value, int) and value.bit_length() > 200:
        return "so large a number"
    if isinstance(value, Real | None):
        return str(value)
    is_short = isinstance(value, list | tuple | dict | set) and len(value) <= 8
    return shortened(repr(value), 60) if is_short else _a(type(value))
