"""The shared library, and the ownership of its handles."""

import sys
from enum import IntEnum
from pathlib import Path
from typing import Any

import cffi

from . import _declarations as declared
from .errors import InvalidInputError

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_PATH = Path(__file__).parent / "_native" / f"libidealift{_SUFFIX}"
if not _PATH.exists():
    raise ImportError(f"{_PATH} is missing: install the package with pip, which builds it")

ffi: Any = cffi.FFI()
ffi.cdef(declared.C_DECLARATIONS)
lib: Any = ffi.dlopen(str(_PATH))
NULL: Any = ffi.NULL

# cffi resolves a name at its first use, under a lock that another thread might hold at a fork.
for _name in dir(lib):
    getattr(lib, _name)
INT32S, INT64S, DOUBLES, BYTES, CHARS = (
    ffi.typeof(f"{item}[]") for item in ("int32_t", "int64_t", "double", "uint8_t", "char")
)
LIMBS = ffi.typeof("uint64_t[]")
HANDLE_TYPES = {
    kind: (ffi.typeof(f"idealift_{kind} **"), getattr(lib, f"idealift_{kind}_free"))
    for kind in declared.HANDLES
}

# A pointer that frees what it points to when it is collected.
Handle = Any


class Certainty(IntEnum):
    """How sure a result is. The larger is the surer, and no result is surer than its input."""

    UNVERIFIED = declared.UNVERIFIED
    """A trace was replayed, and the check declined."""
    PROBABLE = declared.PROBABLE
    """Wrong with probability below 2^-40, or over Q confirmed at fresh random primes."""
    PROVED = declared.PROVED
    """No step that could err was taken."""


def c_string(text: str | None, what: str) -> bytes:
    """A text as the library takes it, where an empty one stands for the default."""
    if text is None:
        return b""
    if not isinstance(text, str):
        raise TypeError(f"the {what} must be a str, not {text!r}")
    if "\0" in text:
        raise InvalidInputError(f"the {what} {text!r} has a NUL character")
    return text.encode()


def python_string(pointer: Any) -> str:
    """A copy of one of the library's strings."""
    return str(ffi.string(pointer), "utf-8")


def int64(value: int, what: str) -> int:
    """An integer of Python or of a host, checked to fit a C argument."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"the {what} must be an integer, not {value!r}")
    number = value.__index__()
    if not -(2**63) <= number < 2**63:
        raise InvalidInputError(f"the {what} {value} does not fit in 64 bits")
    return number


def natural_or_default(value: int | None, what: str) -> int:
    """An argument whose default the library takes as -1."""
    if value is None:
        return -1
    if int64(value, what) < 0:
        raise InvalidInputError(f"the {what} {value} is negative")
    return int(value)


def algorithm_number(name: str) -> int:
    """The constant of an algorithm, which is spelled as on the command line."""
    if name not in declared.ALGORITHMS:
        known = ", ".join(declared.ALGORITHMS)
        raise InvalidInputError(f"unknown algorithm {name!r}; the algorithms are {known}")
    return declared.ALGORITHMS[name]


def choices(order: str | None, algorithm: str) -> tuple[bytes, int]:
    """The last two arguments of most operations."""
    return c_string(order, "order"), algorithm_number(algorithm)
