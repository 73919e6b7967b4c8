"""Prints the tables of docs/python.md. Its argument is the prefix of an installation for C."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import flint
import passagemath_singular as sage
import sympy

import idealift
import idealift.flint
import idealift.sage
import idealift.sympy
from idealift import Ideal, Ring

PRIME = 32003
# A call is repeated while all its runs together take less.
REPEAT_SECONDS = 1.0
SMALL_CALLS = 200
INTERRUPTS = 20


def fastest(run: Callable[[], Any]) -> tuple[float, Any]:
    """The least processor time of some runs, and the result."""
    times: list[float] = []
    while sum(times) < REPEAT_SECONDS:
        result = None
        start = time.process_time()
        result = run()
        times.append(time.process_time() - start)
    return min(times), result


def katsura(count: int, characteristic: int) -> Ideal:
    """The system in so many variables."""
    ring = Ring([f"x{i}" for i in range(count)], characteristic)
    u = {i: ring.gens[abs(i)] for i in range(1 - count, count)}
    sums = [sum(u[i] * u.get(m - i, 0) for i in u) - u[m] for m in range(count - 1)]
    return Ideal([sum(u.values()) - 1, *sums])


def cyclic(count: int, characteristic: int) -> Ideal:
    """The system in so many variables."""
    names = [f"x{i}" for i in range(count)]
    products = [["*".join((names * 2)[i : i + n]) for i in range(count)] for n in range(1, count)]
    sums = [*map("+".join, products), "*".join(names) + "-1"]
    return Ideal(",".join(sums), Ring(names, characteristic))


def in_sympy(ideal: Ideal) -> list[Callable[[], Any]]:
    """SymPy's call and this package's, from expressions to a `GroebnerBasis`."""
    gens, prime = sympy.symbols(ideal.ring.variables), ideal.ring.characteristic
    generators = [sympy.sympify(str(f)) for f in ideal]
    options = {"order": "grevlex"} | ({"modulus": prime} if prime else {})
    functions = sympy.groebner, idealift.sympy.groebner
    return [partial(function, generators, *gens, **options) for function in functions]


def in_sage(ideal: Ideal) -> list[Callable[[], Any]]:
    """Sage's call and this package's, from polynomials to a sequence of them."""
    prime = ideal.ring.characteristic
    ring = sage.PolynomialRing(sage.GF(prime) if prime else sage.QQ, ideal.ring.variables)
    generators = idealift.sage.from_ideal(ideal, ring.gens())
    return [
        lambda: ring.ideal(generators).groebner_basis(),
        lambda: idealift.sage.groebner_basis(ring.ideal(generators)),
    ]


def race(host: str, calls: Any, systems: list[tuple[Any, int, int]]) -> None:
    """Prints a row for each system, after checking that the answers are equal."""
    for family, count, characteristic in systems:
        ideal = family(count, characteristic)
        (own, expected), (ours, found) = map(fastest, calls(ideal))
        if found != expected:
            raise AssertionError(f"{host} has another basis of {family.__name__} {count}")
        engine, _ = fastest(ideal.groebner_basis)
        times = " | ".join(f"{1000 * seconds:,.1f}" for seconds in (own, ours, engine))
        name = f"{family.__name__} {count} over {ideal.ring.field}"
        print(f"| {host} | {name} | {times} | {own / ours:,.0f} |", flush=True)


def small_call_from_c(prefix: Path) -> float:
    """Microseconds."""
    source, libraries = Path(__file__).with_name("small_call.c"), prefix / "lib"
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "small_call")
        flags = ["-O2", "-Wall", "-Wextra", "-Werror", f"-I{prefix}/include", f"-L{libraries}"]
        flags += [f"-Wl,-rpath,{libraries}", "-lidealift"]
        subprocess.check_call(["cc", source, "-o", program, *flags])
        return float(subprocess.check_output([program]))


def small_calls(prefix: Path) -> None:
    """Prints the time of one small basis from each interface."""

    def two_quadrics(x: Any, y: Any) -> list[Any]:
        return [x**2 + y**2 - 1, x * y - 2]

    def repeat(call: Callable[[], Any]) -> None:
        for _ in range(SMALL_CALLS):
            call()

    own = two_quadrics(*Ring("x, y", PRIME).gens)
    context = flint.nmod_mpoly_ctx.get(("x", "y"), ordering="degrevlex", modulus=PRIME)
    sparse = sympy.ring("x, y", sympy.GF(PRIME), "grevlex")[1:]
    sage_gens = sage.GF(PRIME)["x, y"].gens()
    calls: dict[str, Callable[[], Any]] = {
        "`idealift`": lambda: list(Ideal(own).groebner_basis()),
        "python-flint": partial(idealift.flint.groebner_basis, two_quadrics(*context.gens())),
        "SymPy's ring elements": partial(idealift.sympy.groebner_basis, two_quadrics(*sparse)),
        "Sage": partial(idealift.sage.groebner_basis, two_quadrics(*sage_gens)),
        "SymPy's expressions": in_sympy(Ideal(own))[1],
        "Sage's own": in_sage(Ideal(own))[0],
        "SymPy's own": in_sympy(Ideal(own))[0],
    }
    print(f"| from | µs |\n|---|---|\n| C | {small_call_from_c(prefix):.0f} |")
    for name, call in calls.items():
        print(f"| {name} | {1e6 * fastest(partial(repeat, call))[0] / SMALL_CALLS:.0f} |")


def interrupts() -> None:
    """Prints how long Ctrl-C takes to arrive, in wall time."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    ideal, sent, delays = cyclic(11, PRIME), [], []

    def send() -> None:
        sent.append(time.monotonic())
        os.kill(os.getpid(), signal.SIGINT)

    for attempt in range(INTERRUPTS):
        try:
            threading.Timer(0.03 * (attempt + 1), send).start()
            ideal.groebner_basis()
        except KeyboardInterrupt:
            delays.append(1000 * (time.monotonic() - sent[-1]))
    print(f"Ctrl-C: {sum(delays) / len(delays):.0f} ms on average, {max(delays):.0f} ms at most")


def main() -> None:
    """Prints everything."""
    idealift.configure(progress=False)
    small_calls(Path(sys.argv[1]))
    print("\n| host | system | its own, ms | idealift, ms | of that in the library | ratio |")
    print("|---|---|---|---|---|---|")
    race("SymPy", in_sympy, [(katsura, 4, 0), (cyclic, 5, 0), (katsura, 6, 0), (katsura, 6, PRIME)])
    modular = [(cyclic, 7, PRIME), (katsura, 9, PRIME)]
    race("Sage", in_sage, [(cyclic, 6, 0), (katsura, 7, 0), *modular])
    print()
    interrupts()


if __name__ == "__main__":
    main()
