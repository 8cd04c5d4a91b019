"""Lays a schedule out with time running down the page, and a column for each thread."""
import itertools
import re
import shutil
import textwrap

from .findings import Finding, Step

COLUMN_LIMIT = 6
NARROWEST, WIDEST, GAP = 20, 44, 2


def short_site(site: str) -> str:
    """`worker (file.c:12)` becomes `file.c:12`."""
    place = re.search(r"\(([^()]*:\d+)\)", site)
    return place[1] if place else ""


def choose_columns(finding: Finding) -> list[list[int]]:
    """With too many threads, those that moved last have columns, and the rest share one."""
    latest_first = list(dict.fromkeys(step.actor for step in finding.steps[::-1] if step.actor))
    if len(latest_first) <= COLUMN_LIMIT:
        return [[actor] for actor in sorted(latest_first)]
    kept = COLUMN_LIMIT - 2
    return [*([actor] for actor in sorted(latest_first[:kept])), latest_first[kept:]]


def width_for(texts: list[str], room: int) -> int:
    """Text may wrap, but a name is never broken."""
    longest_name = max(len(word) for text in texts if 'prints "' not in text
                       for word in ["", *text.split()])
    return min(max(map(len, texts)), max(NARROWEST, longest_name + 2, min(WIDEST, room - GAP)))


def fold_repeats(steps: list[Step]) -> list[Step]:
    """A thread that does one thing again and again shows the first time and the last."""
    folded = []
    for _, group in itertools.groupby(steps, lambda step: (step.actor, step.site, step.text[:5])):
        run = list(group)
        folded += run if len(run) < 4 else [run[0], Step(0, "", str(len(run) - 2)), run[-1]]
    return folded


def interleaving(finding: Finding) -> str:
    groups = choose_columns(finding)
    column_of = {actor: place for place, group in enumerate(groups) for actor in group}
    headings = [finding.actors.get(group[0], "") if len(group) == 1 else f"{len(group)} others"
                for group in groups]

    def is_clutter(step: Step) -> bool:
        """Printing by threads that share a column would be cut to nothing."""
        return step.text.startswith('prints "') and len(groups[column_of[step.actor]]) > 1

    def words(step: Step) -> str:
        shares = len(groups[column_of[step.actor]]) > 1
        return f"{finding.actors[step.actor].split(' (')[0]} " * shares + " ".join(
            step.text.split())

    def cell(step: Step) -> str:
        """What was printed only helps to find one's place, so it never takes a second line."""
        text, width = words(step), widths[column_of[step.actor]]
        too_long = step.text.startswith('prints "') and len(text) > width
        return text[:width - 4] + '..."' if too_long else text

    shown = [step for step in finding.steps if not (step.actor and is_clutter(step))]
    steps = [step for step in shown if step.actor]
    margin = max((len(short_site(step.site)) for step in steps), default=0)
    room = (shutil.get_terminal_size((120, 0)).columns - margin - 2 * GAP) // max(len(groups), 1)
    widths = [width_for([heading, *(words(step) for step in steps if step.actor in group)], room)
              for heading, group in zip(headings, groups)]

    def rows(left: str, cells: dict[int, str]) -> list[str]:
        wrapped = [textwrap.wrap(cells.get(place, ""), width, subsequent_indent="  ",
                                 break_on_hyphens=False) for place, width in enumerate(widths)]
        return [(" " * GAP).join(
            ["", (left if line == 0 else "").ljust(margin),
             *("".join(text[line:line + 1]).ljust(width) for text, width in zip(wrapped, widths))]
        ).rstrip() for line in range(max(map(len, wrapped), default=0))]

    lines = rows("", dict(enumerate(headings)))
    lines += rows("", {place: "-" * width for place, width in enumerate(widths)})
    for step in fold_repeats(shown):
        lines += (rows(short_site(step.site), {column_of[step.actor]: cell(step)}) if step.actor
                  else [f"  ... {int(step.text):,} steps ..."])
    return "\n".join(lines)
