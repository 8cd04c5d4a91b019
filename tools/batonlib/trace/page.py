"""Writes a timeline as one HTML file, with the files of page/ and the data inside it."""
import json
import os
import re
from collections.abc import Hashable
from typing import Generic, TypeVar

from .. import files
from ..symbols.image import Location, is_under
from . import FORMAT, Run
from .names import as_text
from .timeline import Timeline

FOLDER = os.path.join(os.path.dirname(__file__), "page")
SOURCE_LIMIT = 1 << 20  # bytes

Item = TypeVar("Item", bound=Hashable)


class Table(Generic[Item]):
    """Numbers its items, so that the page has each only once."""

    def __init__(self) -> None:
        self.items: dict[Item, int] = {}

    def __call__(self, item: Item) -> int:
        return self.items.setdefault(item, len(self.items))


def source_lines(path: str) -> list[str]:
    """Only the program's own C: a #line can name any file, and the page may be passed around."""
    if (not path.endswith((".c", ".h")) or is_under(path, "lib") or not os.path.isfile(path)
            or os.path.getsize(path) > SOURCE_LIMIT):
        return []
    return [line.decode(errors="replace") for line in files.read_if_there(path).splitlines()]


def data(timeline: Timeline, title: str, run: Run) -> dict[str, object]:
    """page/model.js describes it."""
    text, site, file = Table[str](), Table[Location](), Table[str]()
    drawn = {
        "times": timeline.times, "cpus": timeline.cpus, "arrows": timeline.arrows,
        "threads": [{
            "id": lane.id, "name": lane.name,
            "spans": [[span.start, span.end, text(span.state), text(span.text), site(span.site),
                       span.cpu] for span in lane.spans],
            "holds": [[[hold.start, hold.end, text(hold.text()), site(hold.site)] for hold in row]
                      for row in lane.holds],
            "buffered": [[[store.start, store.end, text(store.text), site(store.site)]
                          for store in row] for row in lane.buffered]} for lane in timeline.lanes],
        "values": [{"name": counted.name, "kind": counted.kind, "samples": samples}
                   for counted, samples in timeline.values.items()],
        "steps": [[step.at, step.thread, text(step.text), site(step.site)]
                  for step in timeline.steps],
        "edges": [{**edge._asdict(), "site": site(edge.site)} for edge in timeline.edges]}
    sites = [[place.function, file(place.path), place.line] for place in site.items]
    return {"format": FORMAT, "command": run.command, "title": as_text(title),
            "outcome": run.outcome, "wentWrong": run.went_wrong,
            "report": as_text("\n".join(run.reports)), "events": timeline.events,
            "dropped": timeline.dropped, **drawn, "texts": list(text.items), "sites": sites,
            "files": [{"name": as_text(os.path.basename(path)), "lines": source_lines(path)}
                      for path in file.items]}


def render(timeline: Timeline, title: str, run: Run) -> str:
    # With no "<" in the data, nothing that a program chose can end its element.
    content = json.dumps(data(timeline, title, run), separators=(",", ":")).replace("<", r"\u003c")

    def read(name: str) -> str:
        return content if name == "data" else files.read(os.path.join(FOLDER, name)).decode()

    return re.sub(r"@include\((\S+)\)", lambda found: read(found[1]), read("page.html"))
