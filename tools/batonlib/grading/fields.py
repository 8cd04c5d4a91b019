"""Reads a JSON object that a person wrote, and says exactly what is wrong with it."""
import json
import os
from typing import Any

from .. import encodings, files, target
from ..status import Failure

KIND_NAMES = {str: "a string", int: "a whole number", float: "a number", bool: "true or false",
              list: "a list", dict: "an object"}


class Fields:
    """A field with no default is required."""

    def __init__(self, given: object, place: str) -> None:
        self.place = place
        if not isinstance(given, dict):
            raise self.complaint("an object is expected")
        self.given: dict[str, Any] = given
        self.known: list[str] = []

    def complaint(self, text: str) -> Failure:
        return Failure(f"{self.place}: {text}")

    def take(self, name: str, kind: type, default: object = None) -> Any:
        self.known.append(name)
        if name not in self.given and default is None:
            raise self.complaint(f'"{name}" is missing')
        value = self.given.get(name, default)
        if type(value) is not kind and (type(value), kind) != (int, float):
            raise self.complaint(f'"{name}" must be {KIND_NAMES[kind]}')
        return value

    def number(self, name: str, kind: type, low: int, high: int, default: object = None) -> Any:
        value = self.take(name, kind, default)
        if not low <= value <= high:
            raise self.complaint(f'"{name}" must be from {low} to {high}')
        return value

    def choice(self, name: str, choices: tuple[str, ...], default: object = None) -> str:
        value: str = self.take(name, str, default)
        if value not in choices:
            raise self.complaint(f'"{name}" must be one of: {", ".join(choices)}')
        return value

    def words(self, name: str) -> list[str]:
        values: list[str] = self.take(name, list, [])
        if not all(isinstance(value, str) for value in values):
            raise self.complaint(f'"{name}" must be a list of strings')
        return values

    def plain(self, name: str, path: str) -> str:
        if path != os.path.normpath(path) or path.startswith(("/", "-", "@", ".")):
            raise self.complaint(f'"{name}": {path} must be a plain relative path')
        return path

    def paths(self, name: str) -> list[str]:
        return [self.plain(name, path) for path in self.words(name)]

    def path(self, name: str) -> str:
        path: str = self.take(name, str, "")
        return self.plain(name, path) if name in self.given else ""

    def inner(self, name: str) -> "Fields":
        return Fields(self.take(name, dict, {}), f'{self.place}: "{name}"')

    def table(self, name: str) -> dict[str, list[str]]:
        rows = self.inner(name)
        return {key: rows.words(key) for key in rows.given}

    def refuse_others(self) -> None:
        for name in self.given:
            if name not in self.known:
                raise self.complaint(f'"{name}" is not known.{target.suggestion(name, self.known)}')


def read(path: str) -> Fields:
    try:
        return Fields(json.loads(encodings.text_of(files.read(path))), path)
    except ValueError as error:
        raise Failure(f"{path} is not valid JSON: {error}") from None
