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
    is_narrow = str(getattr(values, "dtype", "")) in ("float16", "float32") and hasattr(values, "to_numpy")
    return list(values.to_numpy() if is_narrow else values)


def is_several(value: Any) -> bool:
    is_scalar = isinstance(value, (str, bytes)) or getattr(value, "ndim", None) == 0
    return not is_scalar and isinstance(value, Iterable)


def is_number(value: object) -> bool:
    return isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, bool)


def is_exact(value: object) -> bool:
    return isinstance(value, (numbers.Rational, Decimal))


def is_missing(value: object) -> bool:
    return value is None or not isinstance(value, str) and str(value) in ("nan", "NaN", "NaT", "<NA>")


def numeral(value: Any) -> str:
    """A float means its shortest decimal."""
    if type(value) in (int, float) and 0 < value < 1e15:  # Nearly all, and a table has millions.
        return str(value).removesuffix(".0")
    value = plain(value)
    if isinstance(value, numbers.Rational) and is_number(value):
        top, bottom = (str(Decimal(int(part))) for part in (value.numerator, value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    if not is_number(value) or not Decimal(str(value)).is_finite():
        raise ValueError(f"{value!r} is not a finite number")
    return str(value).removesuffix(".0") if value else "0"


def is_finite(value: object) -> bool:
    if type(value) is float:
        return math.isfinite(value)
    return is_number(value) and (isinstance(value, numbers.Rational) or Decimal(str(value)).is_finite())


def text_of(value: object) -> str:
    return numeral(value) if is_finite(value) else str(value)


def fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
