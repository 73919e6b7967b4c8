"""The exceptions: one for each way in which a call can fail."""

from . import _declarations as declared


class IdealiftError(Exception):
    """The base of this package's exceptions. After any of them, every value is still usable."""


class InvalidInputError(IdealiftError, ValueError):
    """An argument or a text is malformed."""


class RingMismatchError(InvalidInputError, TypeError):
    """Two arguments are from different rings."""


class UnsupportedError(IdealiftError, NotImplementedError):
    """A host's ring, order or coefficient cannot be served."""


class PreconditionError(IdealiftError, ValueError):
    """The input is well formed, but the operation or the named algorithm does not apply."""


class CancelledError(IdealiftError):
    """`Context.cancel` stopped the call."""


class TimeLimitError(IdealiftError, TimeoutError):
    """The context's time limit passed."""


class MemoryLimitError(IdealiftError, MemoryError):
    """The context's memory limit was reached, or the system refused a buffer."""


class SizeLimitError(IdealiftError, OverflowError):
    """A number grew past what the library represents."""


class PrecisionError(IdealiftError, ArithmeticError):
    """Approximate coefficients have too little precision to decide the answer."""

    needed_precision: int | None = None
    """An estimate of the precision that the input needs, if one is known."""


class BusyError(IdealiftError, RuntimeError):
    """Another call is using the lifting."""


class InternalError(IdealiftError, RuntimeError):
    """A fault in the library or in this package."""


BY_STATUS: dict[int, type[IdealiftError]] = {
    declared.INVALID_INPUT: InvalidInputError,
    declared.PRECONDITION: PreconditionError,
    declared.CANCELLED: CancelledError,
    declared.TIME_LIMIT: TimeLimitError,
    declared.MEMORY_LIMIT: MemoryLimitError,
    declared.SIZE_LIMIT: SizeLimitError,
    declared.TOO_LITTLE_PRECISION: PrecisionError,
    declared.BUFFER_TOO_SMALL: InternalError,
    declared.BUSY: BusyError,
    declared.INTERNAL: InternalError,
}
