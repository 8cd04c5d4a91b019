"""Where the source tree is, and where what is built from it goes."""
import os
import sys

ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.realpath(__file__))))

# Sources that labs of format 1 and their handouts have at another path.
MOVED = {"kernel/sync/preemption.c": "kernel/sched/preemption.c",
         **{f"kernel/sync/{name}.c": f"kernel/spin/{name}.c"
            for name in ("interrupts", "spinlock", "ticket_lock", "rw_spinlock")}}


def cache_folder(installation: str) -> str:
    """An installed tree may be read-only, so each user builds in a folder of their own."""
    import zlib
    status = os.stat(installation)
    name = f"{zlib.crc32(os.fsencode(f'{ROOT} {status.st_mtime_ns}')):08x}"
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    for parent in (os.path.join(home, "baton"), f"/tmp/baton-cache-{os.getuid()}"):
        try:
            # Make cannot work in a folder whose path has a space in it, or the like.
            if os.path.isabs(parent) and not set(parent) & set(" \t:;#$%=()&'\"\\"):
                os.makedirs(parent, 0o700, exist_ok=True)
                if os.lstat(parent).st_uid == os.getuid() and os.access(parent, os.W_OK):
                    return os.path.join(parent, name)
        except OSError:
            continue
    return "build"


def build_folder() -> str:
    installation = os.path.join(ROOT, "installed")
    return os.environ.get("BATON_BUILD") or (
        cache_folder(installation) if os.path.exists(installation) else "build")


# As make sees it: relative to ROOT unless absolute, so that ROOT may hold spaces.
BUILD = build_folder()


def command_name() -> str:
    """How to call this command again, from where it was called."""
    return sys.argv[0] if os.sep in sys.argv[0] else "baton"


def source(*parts: str) -> str:
    return os.path.join(ROOT, *parts)


def built(*parts: str) -> str:
    return os.path.join(ROOT, BUILD, *parts)
