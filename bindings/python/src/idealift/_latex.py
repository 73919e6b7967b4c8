"""LaTeX for notebooks."""

import re
from collections.abc import Iterable, Sequence

from ._numbers import Rational, digits

_GREEK = re.compile(
    "alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|iota|kappa|[lL]ambda|mu|nu|[xX]i|[pP]i"
    "|rho|[sS]igma|tau|[uU]psilon|[pP]hi|chi|[pP]si|[oO]mega"
)
# A browser takes too long over more.
MAX_TERMS = 2000


def name(text: str) -> str:
    """A variable, with its digits or indices as a subscript."""
    stem = re.sub(r"(_?[0-9]+|[\[(].*)$", "", text) or text
    indices = ",".join(re.findall("[0-9]+", text[len(stem) :]))
    if _GREEK.fullmatch(stem):
        stem = f"\\{stem}"
    elif len(stem) > 1:
        stem = r"\mathit{" + stem.replace("_", r"\_") + "}"
    return f"{stem}_{{{indices}}}" if indices else stem


def number(value: Rational) -> str:
    """An integer or a fraction, with its sign first."""
    if value.denominator == 1:
        return digits(value.numerator)
    sign = "-" if value < 0 else ""
    return rf"{sign}\frac{{{digits(abs(value.numerator))}}}{{{digits(value.denominator)}}}"


def polynomial(names: Sequence[str], terms: Iterable[tuple[Sequence[int], str]]) -> str:
    """A sum, from the monomials and the LaTeX of their coefficients."""
    names, text = [name(variable) for variable in names], ""
    for monomial, coefficient in terms:
        pairs = zip(names, monomial, strict=True)
        factors = [f"{variable}^{{{e}}}" if e > 1 else variable for variable, e in pairs if e]
        is_negative, magnitude = coefficient.startswith("-"), coefficient.removeprefix("-")
        if magnitude != "1" or not factors:
            factors.insert(0, magnitude)
        text += (" - " if is_negative else " + ") if text else "-" * is_negative
        text += " ".join(factors)
    return text or "0"


def column(lines: Iterable[str], left: str = r"\langle", right: str = r"\rangle") -> str:
    """A list with one entry on each line."""
    body = r", \\ ".join(lines) or "0"
    return rf"\left{left} \begin{{array}}{{l}} {body} \end{{array}} \right{right}"
