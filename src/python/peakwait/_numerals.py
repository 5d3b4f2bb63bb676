"""Numbers to text and back. Digits go through Decimal, since int() and str() stop at 4,300 of them."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any


def plain(value: Any) -> Any:
    """A NumPy or PyTorch scalar as Python's own. NumPy's floats stay, to print in their own precision."""
    if isinstance(value, numbers.Number) or not hasattr(value, "item"):
        return value
    return value.item()


def is_number(value: object) -> bool:
    return isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, bool)


def is_exact(value: object) -> bool:
    return isinstance(value, (numbers.Rational, Decimal))


def numeral(value: Any) -> str:
    """A float means its shortest decimal."""
    value = plain(value)
    if isinstance(value, numbers.Rational) and is_number(value):
        top, bottom = (str(Decimal(int(part))) for part in (value.numerator, value.denominator))
        return top if bottom == "1" else f"{top}/{bottom}"
    if not is_number(value) or not Decimal(str(value)).is_finite():
        raise ValueError(f"{value!r} is not a finite number")
    return str(value).removesuffix(".0") if value else "0"


def fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
