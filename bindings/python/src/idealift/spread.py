"""A lifting over Q whose primes are spread over an executor."""

from __future__ import annotations

import os
import pickle
import time
import uuid
import warnings
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from functools import lru_cache
from pathlib import Path
from typing import Any

from ._progress import Bar
from .context import Context, check_not_cancelled, current_context, shows_bar
from .errors import InvalidInputError, PreconditionError, TimeLimitError
from .ideal import Ideal
from .problem import Lifting, Problem, Trace, previous_prime

_PRIME_BOUND = 2**30
# As often as the library looks for a reason to stop.
_POLL_SECONDS = 0.02


def lift(
    problem: Problem,
    executor: Executor | None = None,
    *,
    folder: str | os.PathLike[str] | None = None,
    tasks: int | None = None,
    worker_threads: int = 1,
    context: Context | None = None,
) -> Ideal:
    """The result of a problem over Q, from images that an executor computes.

    Each worker learns a trace once, and needs this package but no access to the folder. When the
    call ends, waiting tasks are cancelled and running ones finish their image.

    Args:
        problem: A problem over Q.
        executor: Threads, processes, or Dask's `client.get_executor()`. None is this thread.
        folder: Each image is saved there as it arrives, and a later call starts from those it
            finds. A damaged file, or one of another problem, is left in place with a warning.
        tasks: How many are submitted at a time: by default twice this machine's processors.
        worker_threads: The threads of each task.
        context: Its time limit is for the whole call, and its memory limit holds in each task.
    """
    context = context or current_context()
    tasks = 2 * (os.cpu_count() or 1) if tasks is None else tasks
    if tasks < 1:
        raise InvalidInputError(f"the number of tasks must be positive; it is {tasks}")
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(f"{executor!r} is not an Executor; a Dask client has get_executor()")
    watch, lifting = _Watch(context), Lifting(problem)
    store = None if folder is None else _Folder(Path(folder))
    try:
        if store:
            store.load(lifting, watch)
        found = lifting.result(context=watch.quiet)
        if found is not None:
            return found
        primes = _unused_primes(lifting, store)
        if executor is None:
            images = _images_here(problem, primes, watch)
        else:
            settings = context.settings | {"threads": worker_threads, "progress": False}
            images = _images_from(executor, tasks, problem, settings, primes, watch)
        try:
            while found is None:
                image = next(images)
                prime = lifting.add(image, context=watch.quiet)
                if store:
                    store.save(prime, image)
                watch.count = lifting.image_count
                watch.poll()
                found = lifting.result(context=watch.quiet)
        finally:
            images.close()
        return found
    finally:
        watch.close()


class _Watch:
    """Keeps one time limit and one progress report over many calls."""

    def __init__(self, context: Context) -> None:
        self._context, self._started = context, time.monotonic()
        self._limit, self._progress = context._time_limit, context._progress
        self._bar = Bar(self._started) if shows_bar(self._progress) else None
        self.count = 0
        self.quiet = context.replace(time_limit=None, progress=self.poll)

    def poll(self, *_: object) -> None:
        check_not_cancelled(self._context)
        if self._limit is not None and time.monotonic() - self._started >= self._limit:
            raise TimeLimitError("the time limit was reached")
        if callable(self._progress):
            self._progress("images", self.count, 0)
        elif self._bar:
            self._bar.draw("images", self.count, 0)

    def close(self) -> None:
        if self._bar:
            self._bar.erase()


class _Folder:
    """Images as files, each named after its prime."""

    def __init__(self, path: Path) -> None:
        path.mkdir(parents=True, exist_ok=True)
        self._path = path

    def file(self, prime: int) -> Path:
        return self._path / f"{prime}.image"

    def load(self, lifting: Lifting, watch: _Watch) -> None:
        for file in sorted(self._path.glob("*.image")):
            try:
                lifting.add(file.read_bytes(), context=watch.quiet)
            except InvalidInputError as error:
                warnings.warn(f"{file} is left aside: {error}", stacklevel=3)
            watch.count = lifting.image_count
            watch.poll()

    def save(self, prime: int, image: bytes) -> None:
        # The file gets its name only once it is whole, so a kill leaves no half image.
        partial = self._path / f"{prime}.{uuid.uuid4().hex}.partial"
        partial.write_bytes(image)
        partial.replace(self.file(prime))


def _unused_primes(lifting: Lifting, store: _Folder | None) -> Iterator[int]:
    """A file is never overwritten, even a refused one."""
    prime = _PRIME_BOUND
    while prime := previous_prime(prime):
        if not (lifting.has_prime(prime) or (store and store.file(prime).exists())):
            yield prime


def _image(problem: Problem, trace: Trace, prime: int, context: Context) -> bytes | None:
    # Learning succeeded at a random prime, so a precondition fails at finitely many.
    try:
        return problem.image(prime, trace, context=context)
    except PreconditionError:
        return None


def _images_here(
    problem: Problem, primes: Iterator[int], watch: _Watch
) -> Generator[bytes, None, None]:
    trace = problem.learn(context=watch.quiet)
    yield from filter(None, (_image(problem, trace, prime, watch.quiet) for prime in primes))


def _images_from(
    executor: Executor,
    tasks: int,
    problem: Problem,
    settings: dict[str, Any],
    primes: Iterator[int],
    watch: _Watch,
) -> Generator[bytes, None, None]:
    job = pickle.dumps((problem, Context(**settings)))
    pending: set[Future[bytes | None]] = set()
    try:
        while True:
            while len(pending) < tasks:
                pending.add(executor.submit(_worker_image, job, next(primes)))
            for future in wait(pending, _POLL_SECONDS, FIRST_COMPLETED).done:
                pending.remove(future)
                if image := future.result():
                    yield image
            watch.poll()
    finally:
        for future in pending:
            future.cancel()


@lru_cache(maxsize=2)
def _prepared(job: bytes) -> tuple[Problem, Trace, Context]:
    problem, context = pickle.loads(job)
    return problem, problem.learn(context=context), context


def _worker_image(job: bytes, prime: int) -> bytes | None:
    problem, trace, context = _prepared(job)
    return _image(problem, trace, prime, context)
