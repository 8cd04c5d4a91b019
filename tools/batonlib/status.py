"""Exit statuses, and the error that means Baton could not do what it was asked."""

DEADLOCK = 123
TIMEOUT = 124
FAILED = 125
SIGNALLED = 128


class Failure(Exception):
    """Its text is for the user. The command ends with the status FAILED."""


class Interrupted(BaseException):
    """A signal told the command to stop."""

    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.number = number
