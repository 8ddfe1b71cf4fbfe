"""A Sphinx extension that shows launch buttons only when the repository's address is known."""

import re
import subprocess
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

GITHUB = re.compile(
    r"(?:https?://|ssh://)?(?:[^@/]+@)?(?:www\.)?github\.com[:/]([\w.-]+/[\w.-]+?)(?:\.git)?/?"
)


def github_address(text: str) -> str | None:
    """The public address behind any form of GitHub remote, without its credentials."""
    match = GITHUB.fullmatch(text.strip())
    return f"https://github.com/{match[1]}" if match else None


def repository(setting: str, folder: Path) -> str | None:
    """The address in the setting, or else that of a GitHub remote, preferring origin."""
    if setting:
        if address := github_address(setting):
            return address
        raise ConfigError(
            f"repository.url in _config.yml is {setting!r}. "
            "Give it as https://github.com/OWNER/NAME, or leave it empty."
        )
    try:
        remotes = subprocess.run(
            ["git", "remote", "-v"], cwd=folder, capture_output=True, text=True
        )
    except FileNotFoundError:  # a downloaded copy on a machine without git
        return None
    rows = sorted(map(str.split, remotes.stdout.splitlines()), key=lambda row: row[0] != "origin")
    return next((found for row in rows if row[1:] and (found := github_address(row[1]))), None)


def configure(app: Sphinx, config: Config) -> None:
    options = config.html_theme_options
    address = repository(options.get("repository_url", ""), Path(app.srcdir))
    options.update(repository_url=address or "", use_repository_button=bool(address))
    if not address:
        options["launch_buttons"] = {}


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", configure, priority=100)  # before the theme reads its options
    return {"parallel_read_safe": True}
