"""Values to text, and numbers back. Digits go through Decimal, since int() and str() stop at 4,300."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any


def plain(value: Any) -> Any:
    """A NumPy or PyTorch scalar as Python's own. NumPy's floats stay, to print in their own precision."""
    if isinstance(value, numbers.Number) or not hasattr(value, "item"):
        return value
    if type(value).__name__ == "MaskedConstant":  # It would come back as 0.
        return None
    if type(value).__name__ == "datetime64":  # Its nanoseconds would come back as an int.
        value = value.astype("datetime64[us]")
    return value.item()


def listed(values: Any) -> list[Any]:
    """Going through NumPy keeps a float32 one, where iterating a Series would widen it."""
    dtype = str(getattr(values, "dtype", ""))
    if dtype.startswith(("float64", "int", "uint")) and hasattr(values, "tolist"):
        return list(values.tolist())
    is_narrow = dtype in ("float16", "float32") and hasattr(values, "to_numpy")
    return list(values.to_numpy() if is_narrow else values)


def one_a_line(array: Any, values: list[Any]) -> str:
    """Many numbers at once, or nothing if some need `numeral`. Fixed decimals print faster than the shortest,
    and are the same number if they lead back to it within the digits that its type always keeps."""
    if not {kind.__name__ for kind in set(map(type, values))} <= {"int", "float", "float32"}:
        return ""
    digits = {"float64": 15, "float32": 6}.get(str(getattr(array, "dtype", "")), 0)
    exact = (f"%.{k}f\n" for k in range(digits)
             if array.max() < 10**(digits - k) and (array.round(k) == array).all())
    return next(exact, "%s\n") * len(values) % tuple(values)


def is_several(value: Any) -> bool:
    is_scalar = isinstance(value, (str, bytes)) or getattr(value, "ndim", None) == 0
    return not is_scalar and isinstance(value, Iterable)


def is_missing(value: object) -> bool:
    return value is None or not isinstance(value, str) and str(value) in ("nan", "NaN", "NaT", "<NA>")


def numeral(value: Any) -> str:
    """A float means its shortest decimal."""
    if type(value) in (int, float) and 0 < value < 1e15:  # Nearly all, and a table has millions.
        return str(value).removesuffix(".0")
    value = plain(value)
    if not is_finite(value):
        raise ValueError(f"{value!r} is not a finite number")
    if isinstance(value, numbers.Rational):
        top, bottom = (str(Decimal(int(part))) for part in (value.numerator, value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    return str(value).removesuffix(".0") if value else "0"


def is_finite(value: object) -> bool:
    if type(value) is float:
        return math.isfinite(value)
    is_number = isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, bool)
    return is_number and (isinstance(value, numbers.Rational) or Decimal(str(value)).is_finite())


def text_of(value: object) -> str:
    return numeral(value) if is_finite(value) else str(value)


def fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
