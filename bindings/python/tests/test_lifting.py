"""Liftings over executors, and from saved images."""

import multiprocessing
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import idealift
from idealift import Context, Ideal, InvalidInputError, Lifting, Problem, Ring, lift

FIRST_PRIME = idealift.previous_prime(2**30)
# It takes eight primes or so, and the first divides a coefficient.
IDEAL = Ideal(f"x^2 + {3**60}*y - 1, {FIRST_PRIME}*x*y - z/{7**20}, z^2 - x - 5", Ring("x, y, z"))
PROBLEM = Problem.groebner_basis(IDEAL, "lex")
EXPECTED = IDEAL.groebner_basis("lex")


def test_the_steps() -> None:
    lifting, trace, prime = Lifting(PROBLEM), PROBLEM.learn(), FIRST_PRIME
    with pytest.raises(idealift.PreconditionError):
        PROBLEM.image(prime)
    while (found := lifting.result()) is None:
        prime = idealift.previous_prime(prime)
        assert lifting.add(PROBLEM.image(prime, trace)) == prime
        assert lifting.has_prime(prime)
    assert found.is_identical(EXPECTED)
    assert lifting.image_count > 5
    with pytest.raises(InvalidInputError):
        lifting.add(PROBLEM.image(prime))


def test_threads_and_processes() -> None:
    spawning = multiprocessing.get_context("spawn")
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, spawning)):
        with executor:
            assert lift(PROBLEM, executor).is_identical(EXPECTED)


def test_a_dask_cluster(tmp_path: Path) -> None:
    cluster = LocalCluster(
        host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        assert lift(PROBLEM, client.get_executor(), folder=tmp_path).is_identical(EXPECTED)
        assert client.submit(Ideal.groebner_basis, IDEAL, "lex").result().is_identical(EXPECTED)
        with pytest.raises(TypeError, match="get_executor"):
            lift(PROBLEM, client)
    # This executor takes no task.
    assert lift(PROBLEM, Executor(), folder=tmp_path).is_identical(EXPECTED)


def test_an_interrupted_lifting_resumes(tmp_path: Path) -> None:
    def interrupt(stage: str, done: int, total: int) -> None:
        if done == 5:
            raise KeyboardInterrupt

    with ThreadPoolExecutor(2) as executor:
        with pytest.raises(KeyboardInterrupt):
            lift(PROBLEM, executor, folder=tmp_path, context=Context(progress=interrupt))
        saved = sorted(tmp_path.iterdir())
        assert len(saved) == 5
        saved[0].write_bytes(b"damaged")
        written = [file.stat().st_mtime_ns for file in saved]
        with pytest.warns(UserWarning, match=saved[0].name):
            assert lift(PROBLEM, executor, folder=tmp_path).is_identical(EXPECTED)
    assert [file.stat().st_mtime_ns for file in saved] == written


def test_failures_reach_the_caller() -> None:
    cancelled = Context()
    cancelled.cancel()
    with ThreadPoolExecutor(2) as executor:
        with pytest.raises(idealift.PreconditionError, match="dimension"):
            lift(Problem.solve(IDEAL[:2]), executor)
        with pytest.raises(idealift.PreconditionError):
            lift(Problem.groebner_basis(Ideal("x", Ring("x", 7))), executor)
        with pytest.raises(idealift.CancelledError):
            lift(PROBLEM, executor, context=cancelled)
        with pytest.raises(TimeoutError):
            lift(PROBLEM, executor, context=Context(time_limit=1e-9))
