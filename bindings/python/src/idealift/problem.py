"""Operations that are not yet run: for traces, and for liftings over Q prime by prime."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NoReturn

from ._library import (
    BYTES,
    INT32S,
    INT64S,
    NULL,
    Handle,
    algorithm_number,
    c_string,
    choices,
    ffi,
    int64,
    lib,
    natural_or_default,
)
from .context import PLAIN, Context, answer, call, produce
from .ideal import Generators, Ideal
from .ring import Variables


class Trace:
    """The record of a run, which serves problems of the same shape over any field."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __reduce__(self) -> NoReturn:
        raise TypeError("a trace stays in its process: pickle the problem, and learn it there")


class Problem:
    """An operation with its arguments. Each class method takes those of `Ideal`'s method.

    >>> first, second = (Ideal.parse(f"x, y\\n101\\nx^2 - {c}*y, x*y - 1") for c in (2, 3))
    >>> trace = Problem.groebner_basis(first).learn()
    >>> Problem.groebner_basis(second).apply(trace) == second
    True
    """

    def __init__(self, name: str, ideal: Ideal, *arguments: Any) -> None:
        if not isinstance(ideal, Ideal):
            raise TypeError(f"a problem starts from an idealift.Ideal, not from {ideal!r}")
        self._name, self._ideal, self._arguments = name, ideal, arguments
        self._others = [argument for argument in arguments if isinstance(argument, Ideal)]
        plain = [a._handle if isinstance(a, Ideal) else a for a in arguments]
        function = getattr(lib, f"idealift_problem_new_{name}")
        self._handle = produce("problem", PLAIN, function, ideal._handle, *plain)

    @classmethod
    def groebner_basis(
        cls, ideal: Ideal, order: str | None = None, *, algorithm: str = "auto"
    ) -> Problem:
        """The problem of `Ideal.groebner_basis`."""
        return cls("basis", ideal, *choices(order, algorithm))

    @classmethod
    def eliminate(
        cls, ideal: Ideal, count: int, order: str | None = None, *, algorithm: str = "auto"
    ) -> Problem:
        """The problem of `Ideal.eliminate`, for the first so many variables."""
        return cls("elimination", ideal, int64(count, "count"), *choices(order, algorithm))

    @classmethod
    def normal_forms(cls, ideal: Ideal, polynomials: Generators) -> Problem:
        """The problem of `Ideal.normal_forms`."""
        return cls("normal_forms", ideal, ideal._argument(polynomials))

    @classmethod
    def saturate(
        cls, ideal: Ideal, by: Generators, order: str | None = None, *, algorithm: str = "auto"
    ) -> Problem:
        """The problem of `Ideal.saturate`."""
        return cls("saturation", ideal, ideal._argument(by), *choices(order, algorithm))

    @classmethod
    def colon(
        cls, ideal: Ideal, by: Generators, order: str | None = None, *, algorithm: str = "auto"
    ) -> Problem:
        """The problem of `Ideal.colon`."""
        return cls("colon", ideal, ideal._argument(by), *choices(order, algorithm))

    @classmethod
    def radical_of_colon(
        cls, ideal: Ideal, by: Generators, order: str | None = None, *, algorithm: str = "auto"
    ) -> Problem:
        """The problem of `Ideal.radical_of_colon`."""
        return cls("radical_of_colon", ideal, ideal._argument(by), *choices(order, algorithm))

    @classmethod
    def radical(cls, ideal: Ideal, order: str | None = None) -> Problem:
        """The problem of `Ideal.radical`."""
        return cls("radical", ideal, c_string(order, "order"))

    @classmethod
    def intersect(cls, ideal: Ideal, other: Generators, order: str | None = None) -> Problem:
        """The problem of `Ideal.intersect`."""
        return cls("intersection", ideal, ideal._argument(other), c_string(order, "order"))

    @classmethod
    def components(
        cls, ideal: Ideal, dimension: int | None = None, order: str | None = None
    ) -> Problem:
        """The problem of `Ideal.components`."""
        wanted = natural_or_default(dimension, "dimension")
        return cls("components", ideal, wanted, c_string(order, "order"))

    @classmethod
    def solve(cls, ideal: Ideal, form: Iterable[int] = (), *, algorithm: str = "auto") -> Problem:
        """The problem of `Ideal.solve`. Its result is the parametrization's equations."""
        form = [int64(coefficient, "form's coefficient") for coefficient in form]
        return cls("parametrization", ideal, len(form), form, algorithm_number(algorithm))

    @classmethod
    def fiber(
        cls,
        ideal: Ideal,
        parameters: Variables | None = None,
        order: str | None = None,
        *,
        eliminant: bool = False,
        algorithm: str = "auto",
    ) -> Problem:
        """The problem of `Ideal.fiber`. Its result is the cleared elements."""
        return cls("fiber", ideal, *ideal._fiber_arguments(parameters, order, eliminant, algorithm))

    def _result(self, handle: Handle) -> Ideal:
        return self._ideal._derived(handle, None, *self._others)

    def run(self, *, context: Context | None = None) -> Ideal:
        """The result."""
        return self._result(produce("ideal", context, lib.idealift_problem_run, self._handle))

    def learn(self, *, context: Context | None = None) -> Trace:
        """Computes the result, over Q modulo one random prime, and records how."""
        return Trace(produce("trace", context, lib.idealift_problem_learn, self._handle))

    def apply(self, trace: Trace, *, verify: bool = True, context: Context | None = None) -> Ideal:
        """The result, by replaying a trace. Modulo p, a departure is a `PreconditionError`.

        Without `verify` it is faster, but wrong if the system learned was more special.
        """
        arguments = self._handle, trace._handle, bool(verify)
        return self._result(produce("ideal", context, lib.idealift_problem_apply, *arguments))

    def image(
        self, prime: int, trace: Trace | None = None, *, context: Context | None = None
    ) -> bytes:
        """The result of a problem over Q modulo a prime, as bytes that a `Lifting` takes.

        After a `PreconditionError`, try another prime.
        """
        arguments = self._handle, int64(prime, "prime"), NULL if trace is None else trace._handle
        image = produce("image", context, lib.idealift_problem_image, *arguments)
        data = ffi.new(BYTES, lib.idealift_image_size(image))
        call(PLAIN, lib.idealift_image_copy, image, len(data), data)
        return bytes(ffi.buffer(data))

    def __reduce__(self) -> tuple[Any, ...]:
        return Problem, (self._name, self._ideal, *self._arguments)

    def __repr__(self) -> str:
        return f"<Problem: {self._name.replace('_', ' ')} in {self._ideal.ring}>"


class Lifting:
    """The images of one problem over Q, collected in any order until they determine its result.

    It serves one call at a time; a second thread gets a `BusyError`.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._handle = produce("lifting", PLAIN, lib.idealift_lifting_new, problem._handle)

    def add(self, image: bytes, *, context: Context | None = None) -> int:
        """Adds an image, and gives its prime. A damaged, foreign or repeated one is refused."""
        data = ffi.from_buffer(BYTES, image)
        return answer(INT64S, context, lib.idealift_lifting_add, self._handle, len(data), data)

    def has_prime(self, prime: int) -> bool:
        """Whether an image at this prime is already here."""
        function = lib.idealift_lifting_has_prime
        return bool(answer(INT32S, PLAIN, function, self._handle, int64(prime, "prime")))

    @property
    def image_count(self) -> int:
        """The number of images that were added."""
        return int(lib.idealift_lifting_image_count(self._handle))

    def result(self, *, context: Context | None = None) -> Ideal | None:
        """The result, confirmed at two random primes; None while more images are needed."""
        handle = produce("ideal", context, lib.idealift_lifting_result, self._handle)
        return None if handle == NULL else self._problem._result(handle)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a lifting stays in its process: pickle the problem and the images")


def previous_prime(bound: int) -> int:
    """The largest prime below a bound, or 0 if there is none. Those below 2^30 are the fastest."""
    return int(lib.idealift_previous_prime(int64(bound, "bound")))
