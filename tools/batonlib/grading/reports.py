"""Words a result: as text for a student, and as JUnit XML for a CI service."""
import textwrap
from xml.etree import ElementTree

from . import results
from .results import Result


def text(result: Result, for_student: bool = False) -> str:
    """A student is told a hidden test's rule, but not its steps, which would give it away."""
    parts = [result.message]
    for test in result.outcomes:
        if not test.passed and test.explanation and test.verdict != "skipped":
            if for_student and test.visibility != "visible":
                test = test._replace(explanation="This test is hidden.")
            parts.append(f"FAILED {test.name}\n" + textwrap.indent(
                results.account(result.lab, test), "  "))
    width = max((len(test.name) for test in result.outcomes), default=0)
    parts.append("\n".join(
        f"{'ok' if test.passed else 'FAILED':6}  {test.name:{width}} {test.score():4g} of "
        f"{test.points:<4g} {test.explanation if test.verdict == 'skipped' else test.rule}"
        for test in result.outcomes))
    parts.append(f"{result.lab}: {result.headline()}")
    return "\n\n".join(filter(None, parts)) + "\n"


def junit(result: Result) -> bytes:
    suite = ElementTree.Element(
        "testsuite", name=result.lab, tests=str(len(result.outcomes) or 1),
        failures=str(len(result.failed())), errors=str(int(not result.is_graded)),
        time=f"{result.seconds:.3f}")
    for test in result.outcomes:
        case = ElementTree.SubElement(suite, "testcase", classname=result.lab, name=test.name)
        if not test.passed:
            failure = ElementTree.SubElement(case, "failure", type=test.verdict, message=test.rule)
            failure.text = f"{results.account(result.lab, test)}\n\n{result.message}".strip()
    if not result.is_graded:
        case = ElementTree.SubElement(suite, "testcase", classname=result.lab, name="grading")
        ElementTree.SubElement(case, "error", message=results.NOT_GRADED).text = result.message
    top = ElementTree.Element("testsuites")
    top.append(suite)
    ElementTree.indent(top)
    document: bytes = ElementTree.tostring(top, "utf-8", xml_declaration=True)
    return document + b"\n"
