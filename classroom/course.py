"""The settings of a course."""

import re
import tomllib
from dataclasses import dataclass, fields
from pathlib import Path

SETTINGS = Path(__file__).with_name("course.toml")


@dataclass(frozen=True)
class Course:
    """The key behind the students' data, and the limits on their code."""

    key: str = "self-study"
    seconds: float = 60
    megabytes: int = 2000

    def __post_init__(self) -> None:
        if not isinstance(self.key, str) or not re.fullmatch(r"[\w.-]{1,40}", self.key):
            raise ValueError(
                f"key must be 1 to 40 letters, digits, dots or hyphens in quotes; got {self.key!r}."
            )
        for name, least, most in [("seconds", 1, 3600), ("megabytes", 500, 1_000_000)]:
            value = getattr(self, name)
            if type(value) not in (int, float) or not least <= value <= most:
                raise ValueError(f"{name} must be a number from {least} to {most}; got {value!r}.")


def read_course(path: Path = SETTINGS) -> Course:
    """Read a settings file. A setting that it leaves out keeps its default."""
    try:
        settings = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        known = [field.name for field in fields(Course)]
        if unknown := sorted(settings.keys() - known):
            raise ValueError(f"{unknown[0]} is not a setting. Choose from: {', '.join(known)}.")
        return Course(**settings)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def same_id(student_id: str) -> str:
    """An ID as the assignments read it: case and leading zeros do not count."""
    return student_id.strip().lower().lstrip("0")
