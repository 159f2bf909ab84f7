"""The schemas and the Eurex record that ship with the package."""

from __future__ import annotations

import re
from importlib import import_module
from pathlib import Path


def _folder(package: str) -> Path:
    return Path(import_module(f"rulestore.{package}").__path__[0])


def amendment_files() -> list[Path]:
    return sorted(_folder("amendments").glob("*.yaml"))


def schema_files() -> dict[str, Path]:
    """The bundled section schemas by name: strike-grid.v1.json is `strike-grid/1`."""
    found = ((re.fullmatch(r"(.+)\.v(\d+)\.json", path.name), path) for path in sorted(_folder("schemas").iterdir()))
    return {f"{name[1]}/{name[2]}": path for name, path in found if name}
