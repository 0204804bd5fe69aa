"""The two commands that the package installs."""

import signal
import sys
from collections.abc import Callable

from . import _native


def _run(name: str, command: Callable[[list[str]], int]) -> int:
    # Python's own handler would wait for the command to return.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command([name, *sys.argv[1:]])


def certify() -> int:
    return _run("diag-certify", _native.run_certify)


def verify() -> int:
    return _run("diag-verify", _native.run_verify)
