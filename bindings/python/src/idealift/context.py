"""Settings, and the one path by which every call enters the library.

Python runs signal handlers only between its own instructions, on the main thread. So there the
library calls back every 20 ms; whatever is raised meanwhile cancels the call, and is raised again
once the library has returned.
"""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from threading import get_ident
from typing import Any

from . import _declarations as declared
from . import _progress
from ._library import HANDLE_TYPES, NULL, Handle, ffi, int64, lib, python_string
from .errors import BY_STATUS, CancelledError, IdealiftError, InvalidInputError, PrecisionError

Progress = Callable[[str, int, int], object]


class Context:
    """The settings of calls. Pass it as `context=`, or make it current with `with`.

    Any number of threads may use one context at once.

    Args:
        threads: How many threads a call may use.
        seed: The seed of all random choices; by default one from the operating system.
        certify: Whether to ask for proved results, at some cost in time.
        time_limit: Seconds for each call into the library.
        memory_limit: Bytes that each call may hold at once.
        progress: A function of `(stage, done, total)`, which runs about every 20 ms and may stop
            the call by raising. True draws a bar after a second, and False nothing. None draws it
            if standard error is a terminal or a notebook.
    """

    def __init__(
        self,
        *,
        threads: int = 1,
        seed: int | None = None,
        certify: bool = False,
        time_limit: float | None = None,
        memory_limit: int | None = None,
        progress: Progress | bool | None = None,
    ) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError(f"progress must be a function, a bool or None, not {progress!r}")
        if seed is None:
            seed = int.from_bytes(os.urandom(8), "little") >> 1
        self._threads = int64(threads, "number of threads")
        self._seed = int64(seed, "seed")
        self._certify = bool(certify)
        self._time_limit, self._memory_limit = time_limit, memory_limit
        self._progress = progress
        self._is_cancelled = False
        # The library's contexts serve one call at a time, so there is one for each call in flight.
        self._sessions: list[_Session] = []
        self._idle = [_Session(self)]

    @property
    def seed(self) -> int:
        """The seed, with which a run can be repeated."""
        return self._seed

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments that make a context like this one."""
        names = ("threads", "seed", "certify", "time_limit", "memory_limit", "progress")
        return {name: getattr(self, f"_{name}") for name in names}

    def replace(self, **settings: Any) -> Context:
        """A new context with some settings changed."""
        return Context(**(self.settings | settings))

    def cancel(self) -> None:
        """From any thread, makes running and later calls raise `CancelledError`."""
        self._is_cancelled = True
        for session in self._sessions:
            lib.idealift_context_cancel(session.pointer)

    def clear_cancel(self) -> None:
        """Lets calls run again after `cancel`."""
        self._is_cancelled = False
        for session in self._sessions:
            lib.idealift_context_clear_cancel(session.pointer)

    def __enter__(self) -> Context:
        _entered.set((*_entered.get(), self))
        return self

    def __exit__(self, *exception: object) -> None:
        _entered.set(_entered.get()[:-1])

    def __getstate__(self) -> dict[str, Any]:
        return self.settings

    def __setstate__(self, settings: dict[str, Any]) -> None:
        Context.__init__(self, **settings)

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={value!r}" for name, value in self.settings.items())
        return f"Context({listed})"


def _limit(value: float | None, unit: int, what: str) -> int:
    if value is None:
        return 0
    if not value > 0:
        raise InvalidInputError(f"the {what} must be positive, or None; it is {value}")
    return math.ceil(value * unit) if value * unit < 2**63 else 0


class _Session:
    """One of the library's contexts, and the report of the call that it serves."""

    __slots__ = ("bar", "is_called_back", "pointer", "progress", "started", "wants_reports")

    def __init__(self, context: Context) -> None:
        pointer = lib.idealift_context_new()
        if pointer == NULL:
            raise MemoryError("no context could be made")
        self.pointer = ffi.gc(pointer, lib.idealift_context_free)
        self.progress = context._progress
        self.wants_reports = callable(self.progress)
        self.is_called_back = False
        self.started = 0.0
        self.bar: _progress.Bar | None = None
        for setter, value in (
            (lib.idealift_context_set_threads, context._threads),
            (lib.idealift_context_set_seed, context._seed),
            (lib.idealift_context_set_certify, context._certify),
            (lib.idealift_context_set_time_limit, _limit(context._time_limit, 1000, "time limit")),
            (lib.idealift_context_set_memory_limit, _limit(context._memory_limit, 1, "limit")),
        ):
            if status := setter(self.pointer, value):
                raise self.failure(status)
        context._sessions.append(self)

    def set_called_back(self, is_called_back: bool) -> None:
        callback = _on_progress if is_called_back else NULL
        lib.idealift_context_set_progress(self.pointer, callback, NULL)
        self.is_called_back = is_called_back

    def report(self, stage: Any, done: int, total: int) -> None:
        if callable(self.progress):
            self.progress(python_string(stage), done, total)
        elif self.bar is not None:
            self.bar.draw(python_string(stage), done, total)
        elif time.monotonic() - self.started > _progress.DELAY_SECONDS and shows_bar(self.progress):
            self.bar = _progress.Bar(self.started)

    def failure(self, status: int) -> IdealiftError:
        message = python_string(lib.idealift_context_message(self.pointer))
        error = BY_STATUS.get(status, IdealiftError)(message)
        if isinstance(error, PrecisionError):
            needed = lib.idealift_context_needed_precision(self.pointer)
            error.needed_precision = needed if needed >= 0 else None
        return error


def shows_bar(progress: Progress | bool | None) -> bool:
    """Whether this setting draws a bar here and now."""
    return progress is True or (progress is None and _progress.is_watched())


# By thread: the session of the innermost call that is called back, and what its callback raised.
_reporting: dict[int, _Session | None] = {}
_raised: dict[int, BaseException] = {}


def _report(_data: Any, stage: Any, done: int, total: int) -> int:
    if session := _reporting[get_ident()]:
        session.report(stage, done, total)
    return 0


def _keep_raised(_kind: object, error: BaseException, _traceback: object) -> None:
    _raised[get_ident()] = error


# A `try` in the callback would not do: Ctrl-C is raised as the function is entered.
_on_progress = ffi.callback("idealift_progress_callback", _report, error=1, onerror=_keep_raised)

_default = Context()
_entered: ContextVar[tuple[Context, ...]] = ContextVar("idealift_contexts", default=())
# Conversions and printing are free of the user's limits.
PLAIN = Context(progress=False)


def current_context() -> Context:
    """The context of the innermost `with`, or else the one that `configure` sets."""
    entered = _entered.get()
    return entered[-1] if entered else _default


def configure(**settings: Any) -> None:
    """Changes some of `Context`'s settings for all calls that are given no context."""
    global _default
    _default = _default.replace(**settings)


def check_not_cancelled(context: Context) -> None:
    """Raises if the context is cancelled."""
    if context._is_cancelled:
        raise CancelledError("the context is cancelled; clear_cancel lets calls run again")


def call(context: Context | None, function: Any, *arguments: Any) -> None:
    """Runs a function that returns a status, without the interpreter's lock."""
    if context is None:
        context = current_context()
    try:
        session = context._idle.pop()
    except IndexError:
        session = _Session(context)
    except AttributeError:
        raise TypeError(f"the context must be an idealift.Context, not {context!r}") from None
    thread = get_ident()
    outer = _reporting.get(thread)
    try:
        check_not_cancelled(context)
        is_called_back = session.wants_reports or thread == threading.main_thread().ident
        if is_called_back != session.is_called_back:
            session.set_called_back(is_called_back)
        if is_called_back:
            _reporting[thread], session.started = session, time.monotonic()
        status = function(session.pointer, *arguments)
        if thread in _raised:
            raise _raised[thread]
        if status != declared.OK:
            raise session.failure(status)
    finally:
        _raised.pop(thread, None)
        if thread in _reporting:
            _reporting[thread] = outer
        if session.bar is not None:
            session.bar.erase()
            session.bar = None
        context._idle.append(session)


def produce(kind: str, context: Context | None, function: Any, *arguments: Any) -> Handle:
    """Runs a function whose last parameter receives a handle of this kind."""
    pointer_type, free = HANDLE_TYPES[kind]
    output = ffi.new(pointer_type)
    try:
        call(context, function, *arguments, output)
    except BaseException:
        # Ctrl-C may have come as the call succeeded.
        free(output[0])
        raise
    return ffi.gc(output[0], free)


def produce_ideals(count: int, context: Context | None, function: Any, *arguments: Any) -> Any:
    """Runs a function whose last `count` parameters receive ideals, and gives their handles."""
    pointer_type, free = HANDLE_TYPES["ideal"]
    outputs = [ffi.new(pointer_type) for _ in range(count)]
    try:
        call(context, function, *arguments, *outputs)
    finally:
        handles = [ffi.gc(output[0], free) for output in outputs]
    return handles


def answer(array_type: Any, context: Context | None, function: Any, *arguments: Any) -> int:
    """Runs a function whose last parameter receives an integer."""
    output = ffi.new(array_type, 1)
    call(context, function, *arguments, output)
    return int(output[0])


def printed(function: Any, *arguments: Any) -> str:
    """Runs one of the `_print` functions."""
    text = produce("text", PLAIN, function, *arguments)
    return python_string(lib.idealift_text_data(text))
