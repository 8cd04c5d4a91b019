"""Works out from the checker's steps how long each store waits in its thread's store buffer."""
import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..symbols.image import Location

# As kernel/check/program/wording.c puts them.
ENTERS = re.compile(r"writes (.*) into its buffer")
ARRIVES = re.compile(r"(?!not yet: ).* reaches memory")


@dataclass
class BufferedStore:
    text: str
    site: Location
    start: int
    end: int


def buffered_stores(steps: Iterable[tuple[int, str, Location]], end: int) -> list[BufferedStore]:
    """Of one thread's steps: each a moment, its words and its line. An arrival has the line of its
    store, and stores arrive in order."""
    stores: list[BufferedStore] = []
    waiting: list[BufferedStore] = []
    for at, text, site in steps:
        if entered := ENTERS.fullmatch(text):
            stores.append(BufferedStore(entered[1], site, at, end))
            waiting.append(stores[-1])
        elif ARRIVES.fullmatch(text) and site in (sites := [store.site for store in waiting]):
            for _ in range(sites.index(site) + 1):
                waiting.pop(0).end = at
    return stores
