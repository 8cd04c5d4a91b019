"""Lays a schedule out with time running down the page, and a column for each thread."""
import itertools
import re
import textwrap
from typing import Optional

from .findings import Finding, Step

GAP = 2
LEAST_TEXT = 20  # columns for a step's words, however narrow the terminal


def short_site(site: str) -> str:
    """`worker (file.c:12)` becomes `file.c:12`."""
    place = re.search(r"\(([^()]*:\d+)\)", site)
    return place[1] if place else ""


def fold_repeats(steps: list[Step]) -> list[Step]:
    """A thread that does one thing again and again shows the first time and the last."""
    folded = []
    for _, group in itertools.groupby(steps, lambda step: (step.actor, step.site, step.text[:5])):
        run = list(group)
        folded += run if len(run) < 4 else [run[0], Step(0, "", str(len(run) - 2)), run[-1]]
    return folded


def words(step: Step, room: int) -> str:
    """What was printed only helps to find one's place, so it is clipped."""
    text = " ".join(step.text.split())
    return text[:room - 4] + '..."' if text.startswith('prints "') and len(text) > room else text


def column_widths(steps: list[Step], headings: dict[int, str], room: int) -> Optional[list[int]]:
    """A row has one step, which may run on under the next heading. None if even that won't fit."""
    needs = [max(len(words(step, 2 * LEAST_TEXT)) for step in steps if step.actor == actor)
             for actor in headings]
    for limit in range(max(needs), 0, -1):
        widths = [max(len(heading), min(need, limit))
                  for heading, need in zip(headings.values(), needs)]
        starts = itertools.accumulate((width + GAP for width in widths), initial=0)
        if all(start + max(need, width) <= room
               for start, need, width in zip(starts, needs, widths)):
            return widths
    return None


def lay_out(steps: list[Step], actors: dict[int, str], width: int) -> list[str]:
    """With too many threads for columns, each row names its own."""
    taken = [step for step in steps if step.actor]
    if not taken:
        return []
    headings = {actor: actors[actor] for actor in sorted({step.actor for step in taken})}
    margin = max(len(short_site(step.site)) for step in taken) + 2 * GAP
    lines = []
    if widths := column_widths(taken, headings, width - margin):
        lines = [(" " * margin + (" " * GAP).join(cells)).rstrip() for cells in (
            map(str.ljust, headings.values(), widths), ("-" * each for each in widths))]
        starts = itertools.accumulate((each + GAP for each in widths), initial=0)
        leads = {actor: " " * start for actor, start in zip(headings, starts)}
    else:
        longest = max(map(len, headings.values()))
        leads = {actor: heading.ljust(longest + GAP) for actor, heading in headings.items()}

    for step in steps:
        if not step.actor:
            lines.append(f"  ... {int(step.text):,} step{'s' * (step.text != '1')} ...")
            continue
        lead = f"{' ' * GAP}{short_site(step.site)}".ljust(margin) + leads[step.actor]
        room = max(width - len(lead), LEAST_TEXT)
        first, *rest = textwrap.wrap(words(step, room), room, subsequent_indent="  ",
                                     break_on_hyphens=False) or [""]
        lines += [lead + first, *(" " * len(lead) + more for more in rest)]
    return lines


def every_step(finding: Finding, width: int) -> list[str]:
    return lay_out(fold_repeats(finding.steps), finding.actors, width)


def weightiest_steps(finding: Finding, width: int, rows: int) -> tuple[list[str], int]:
    """As many as fit, and how many are left out. Lesser steps of one weight stay or go together."""
    shown = [step for step in finding.steps if step.actor and step.weight]
    while len(lines := lay_out(shown, finding.actors, width)) > rows and len(shown) > 1:
        least = min(step.weight for step in shown)
        heavier = [step for step in shown if step.weight > least]
        if len(heavier) >= rows // 3:
            shown = heavier
        else:
            shown.remove(next(step for step in shown if step.weight == least))
    total = sum(1 if step.actor else int(step.text) for step in finding.steps)
    return lines, total - len(shown)
