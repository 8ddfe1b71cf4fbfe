"""The package's own errors and warnings, and the checks on settings."""

from numbers import Integral


class NotFittedError(ValueError, AttributeError):
    """A model was asked for something that it has not learned."""


class OutsideUniverseWarning(UserWarning):
    """Some values lie outside the range that a model's fuzzy sets cover."""


def check_count(name: str, value: object, least: int = 1, most: int | None = None) -> int:
    """Return a setting as an int, or say which whole numbers it may be."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number, {least} or more; got {value!r}.")
    if most is not None and int(value) > most:
        raise ValueError(f"{name}={value} is over the limit of {most:,}. Choose a smaller value.")
    return int(value)


def check_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    """Refuse a setting that is not one of `choices`."""
    if not any(isinstance(value, type(choice)) and value == choice for choice in choices):
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}; got {value!r}.")
