"""Under `baton run`, Ctrl-C is the program's, until the user insists or the kernel is stuck."""
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .session import ANSWER_SECONDS, Session
from .status import Interrupted

SECOND_PRESS = "baton: the program goes on after Ctrl-C. A third one ends it, as does Ctrl-\\."


class Keys:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.presses = 0
        self.answers_before = 0

    def interrupt(self, number: int, frame: object) -> None:
        self.presses += 1
        if self.presses > 2 or not self.session.ready:
            self.stop(number, frame)
            return
        self.answers_before = self.session.interrupts_answered
        self.session.machine.ask(b"i")
        signal.alarm(ANSWER_SECONDS)
        if self.presses == 2:
            self.session.console.report(SECOND_PRESS)

    def stop(self, number: int, frame: object) -> None:
        if self.session.stop_signal or not self.session.ready:
            raise Interrupted(number)
        self.session.stop_signal = number
        signal.alarm(ANSWER_SECONDS)

    def give_up_if_silent(self, _number: int, _frame: object) -> None:
        """A signal, since this process may itself be held up by whoever reads the output."""
        session = self.session
        if session.interrupts_answered > self.answers_before and not session.stop_signal:
            return
        if session.awaits_results() and time.monotonic() < session.last_record_time + 1:
            signal.alarm(ANSWER_SECONDS)
        elif session.result is None:
            raise Interrupted(session.stop_signal or signal.SIGINT)


@contextmanager
def passed_on(session: Session, keeps_files: bool) -> Iterator[Keys]:
    keys = Keys(session)
    stoppers = [signal.SIGQUIT, *[signal.SIGTERM, signal.SIGHUP] * keeps_files]
    handlers = {signal.SIGINT: keys.interrupt, **dict.fromkeys(stoppers, keys.stop)}
    before = {number: signal.signal(number, handler) for number, handler in handlers.items()
              if signal.getsignal(number) != signal.SIG_IGN}
    before[signal.SIGALRM] = signal.signal(signal.SIGALRM, keys.give_up_if_silent)
    try:
        yield keys
    finally:
        signal.alarm(0)
        for number, earlier in before.items():
            signal.signal(number, earlier)
