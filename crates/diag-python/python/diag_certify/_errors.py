"""The exceptions."""


class Error(Exception):
    """The base of this package's exceptions. A "no" is an answer, never an exception."""


class InputError(Error, ValueError):
    """An input is no form, or an argument makes no sense. In a text, `line` and `column` give the place, from 1."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line, self.column = line, column


class LimitError(Error):
    """The job is past a limit, or the certificate has a newer format. That says nothing about the form."""


class Rejected(Error):
    """A certificate is wrong, or about another form. `check` names the check that fails, unless it is malformed."""

    def __init__(self, message: str, check: str | None = None) -> None:
        super().__init__(message)
        self.check = check


class InternalError(Error, RuntimeError):
    """A bug in this package. The interpreter is unharmed, and further calls work."""
