"""Settings, stopping a call, threads, forks and the lifetimes of handles."""

import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest

import idealift
from idealift import CancelledError, Context, Ideal, Ring, _progress
from systems import cyclic, endless

# Ends a test whose way of stopping has failed.
GUARD_SECONDS = 60
# Long enough for the call to be under way, though the tests also hold if it is not.
HEAD_START_SECONDS = 0.1


@pytest.fixture(autouse=True)
def default_handler() -> Iterator[None]:
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


def assert_usable(context: Context) -> None:
    assert len(cyclic(4, 32003).groebner_basis(context=context)) == 7


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_call(threads: int) -> None:
    context, ideal = Context(threads=threads, time_limit=GUARD_SECONDS), endless()
    with pytest.raises(KeyboardInterrupt) as caught:
        threading.Timer(HEAD_START_SECONDS, os.kill, (os.getpid(), signal.SIGINT)).start()
        ideal.groebner_basis(context=context)
    assert caught.value.__context__ is None
    assert_usable(context)


def test_ctrl_c_is_not_lost_among_small_calls() -> None:
    ideal = Ideal("x^2 - y, x*y - 1", Ring("x, y", 101))
    for attempt in range(30):
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(attempt / 10_000, os.kill, (os.getpid(), signal.SIGINT)).start()
            for _ in range(100_000):
                list(ideal.groebner_basis())
        assert_usable(idealift.current_context())


def test_another_thread_runs_and_cancels() -> None:
    context = Context(time_limit=GUARD_SECONDS)
    with ThreadPoolExecutor(2) as pool:
        futures = [pool.submit(endless().groebner_basis, context=context) for _ in range(2)]
        threading.Event().wait(HEAD_START_SECONDS)
        assert_usable(context)
        context.cancel()
        assert [type(future.exception()) for future in futures] == [CancelledError] * 2
    with pytest.raises(CancelledError):
        assert_usable(context)
    context.clear_cancel()
    assert_usable(context)


def test_limits_are_exceptions_of_their_kind() -> None:
    with pytest.raises(TimeoutError), Context(time_limit=0.01):
        endless().groebner_basis()
    context = Context(memory_limit=2**20)
    with pytest.raises(MemoryError):
        endless().groebner_basis(context=context)
    assert_usable(context)
    for settings in [{"time_limit": 0}, {"memory_limit": -1}, {"threads": 0}, {"seed": 2**64}]:
        with pytest.raises(idealift.InvalidInputError):
            Context(**settings)  # type: ignore[arg-type]


def test_progress_may_call_the_library_and_raise() -> None:
    reports = []

    def progress(stage: str, done: int, total: int) -> None:
        reports.append((stage, threading.current_thread()))
        if len(reports) == 1:
            assert_usable(Context())
        if len(reports) == 3:
            raise LookupError

    context = Context(progress=progress, threads=2, time_limit=GUARD_SECONDS)
    with ThreadPoolExecutor(1) as pool:
        error = pool.submit(endless().groebner_basis, context=context).exception()
        worker = pool.submit(threading.current_thread).result()
    assert isinstance(error, LookupError)
    assert all(stage and thread is worker for stage, thread in reports)


@pytest.mark.parametrize(
    ("progress", "is_terminal", "is_drawn"),
    [(True, False, True), (None, True, True), (None, False, False), (False, True, False)],
)
def test_the_bar(
    progress: Any, is_terminal: bool, is_drawn: bool, capsys: Any, monkeypatch: Any
) -> None:
    monkeypatch.setattr(_progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    with pytest.raises(TimeoutError):
        endless().groebner_basis(context=Context(progress=progress, time_limit=0.3))
    written = capsys.readouterr().err
    assert (
        (written.startswith("\ridealift") and written.endswith(" \r")) if is_drawn else not written
    )


def test_the_current_context() -> None:
    before, outer, inner = idealift.current_context(), Context(seed=1), Context(seed=2)
    with outer:
        with inner:
            assert idealift.current_context().seed == 2
        assert idealift.current_context() is outer
    try:
        idealift.configure(certify=True)
        assert cyclic(4, 101).groebner_basis().certainty == idealift.Certainty.PROVED
    finally:
        idealift.configure(**before.settings)
    assert pickle.loads(pickle.dumps(outer.replace(threads=2))).settings == {
        **outer.settings,
        "threads": 2,
    }


def test_threads_share_ideals_and_the_default_context() -> None:
    ideal = cyclic(5, 32003)
    with ThreadPoolExecutor(4) as pool:
        bases = list(pool.map(lambda _: list(ideal.groebner_basis()), range(12)))
    assert bases == [list(ideal.groebner_basis())] * 12


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_context_works_after_a_fork_that_found_it_busy() -> None:
    context = Context(threads=2, time_limit=GUARD_SECONDS)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(endless().groebner_basis, context=context)
        threading.Event().wait(HEAD_START_SECONDS)
        child = multiprocessing.get_context("fork").Process(target=assert_usable, args=(context,))
        child.start()
        context.cancel()
    child.join(GUARD_SECONDS)
    child.kill()
    assert child.exitcode == 0


def test_results_outlive_what_they_came_from() -> None:
    context, ideal = Context(), Ideal("x^2 - 2, y - x*z, z - 1", Ring("x, y, z"))
    terms = iter(ideal.groebner_basis(context=context))
    roots, fiber = ideal.solve(context=context).real_roots(), ideal[:2].fiber("z")
    del context, ideal
    gc.collect()
    assert (len(list(terms)), len(roots.refine(80)), len(fiber.element(0))) == (3, 2, 2)


def test_no_host_is_imported_and_an_exit_during_a_call_is_quiet() -> None:
    program = f"""
import sys, threading, idealift
assert not {{"sympy", "sage", "flint", "numpy"}} & set(sys.modules)
ideal = idealift.Ideal.parse({endless().to_text()!r})
threading.Thread(target=ideal.groebner_basis, daemon=True).start()
threading.Event().wait({HEAD_START_SECONDS})
"""
    ended = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, timeout=GUARD_SECONDS
    )
    assert (ended.returncode, ended.stderr) == (0, b"")
