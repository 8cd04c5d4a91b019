"""Every link in the manual leads somewhere, and every path that it names exists."""
import re
import unittest

from harness import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("labs/*/README.md")]
# A path that starts with one of these folders is in the tree. Any other is an example of a user's.
PLACES = {folder.name: base for base in (ROOT / "kernel", ROOT) for folder in base.iterdir()
          if folder.is_dir() and folder.name not in ("build", "released")}


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


def paths_in(page):
    """Leaves out patterns, and paths with a word to fill in, such as user/NAME.c."""
    words = re.findall(r"(?<![\w/<.~$-])[a-z]+/[\w./*-]*", " ".join(
        re.findall(r"^```.*?^```|`[^`]+`", page.read_text(), re.MULTILINE | re.DOTALL)))
    return [word.rstrip(".") for word in words
            if word.split("/")[0] in PLACES and not re.search(r"\*|NAME|/my\.c", word)]


def exists(path):
    """A kernel test goes by a name such as sync/mutex."""
    return ((PLACES[path.split("/")[0]] / path).exists()
            or (ROOT / f"tests/kernel/{path}.c").exists())


class Manual(unittest.TestCase):
    def test_links(self):
        links = [(page, link) for page in PAGES
                 for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page))]
        self.assertGreater(len(links), 50)
        self.assertEqual([f"{page.relative_to(ROOT)}: {link}" for page, link in links
                          if not leads_somewhere(page, link)], [])

    def test_paths(self):
        paths = [(page, path) for page in PAGES for path in paths_in(page)]
        self.assertGreater(len(paths), 50)
        self.assertEqual([f"{page.relative_to(ROOT)}: {path}" for page, path in paths
                          if not exists(path)], [])

    def test_the_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text()
        self.assertEqual([page.name for page in ROOT.glob("docs/*.md")
                          if f"](docs/{page.name}) |" not in readme], [])
