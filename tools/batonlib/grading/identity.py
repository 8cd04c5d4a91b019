"""Tells whether a name in a download is a name in a gradebook. A download drops some characters."""
import re
import unicodedata


def words_of(name: str) -> list[str]:
    """Without letter case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def same_person(downloaded: str, listed: str) -> bool:
    """Canvas writes "Ada King" as kingada, so the surname may be at either end."""
    words = words_of(listed)
    return any("".join(words_of(downloaded)) == "".join(words[start:] + words[:start])
               for start in range(len(words)))


def as_folder(group: str) -> str:
    """As Moodle names a group's folder. No more is dropped, as "1.1" and "11" are two groups."""
    plain = re.sub(r"""&?amp;|[&<>"`|':\\/*?]""", "", unicodedata.normalize("NFC", group))
    return " ".join(plain.replace("_", " ").split())
