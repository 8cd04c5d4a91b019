"""Where the source tree is, and where what is built from it goes."""
import os

ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.realpath(__file__))))

# As make sees it: relative to ROOT unless absolute, so that ROOT may hold spaces.
BUILD = os.environ.get("BATON_BUILD") or "build"


def source(*parts: str) -> str:
    return os.path.join(ROOT, *parts)


def built(*parts: str) -> str:
    return os.path.join(ROOT, BUILD, *parts)
