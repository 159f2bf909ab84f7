"""The schemas and the Eurex record that ship with the package."""

from __future__ import annotations

import re
from pathlib import Path


def _folder(package: str) -> Path:
    """It is inside an installed rulestore, and beside it in a checkout."""
    installed = Path(__file__).parent.parent
    return installed / package if (installed / package).is_dir() else installed.parent / package


def amendment_files() -> list[Path]:
    return sorted(_folder("amendments").glob("*.yaml"))


def schema_files() -> dict[str, Path]:
    """The bundled section schemas by name: strike-grid.v1.json is `strike-grid/1`."""
    found = ((re.fullmatch(r"(.+)\.v(\d+)\.json", path.name), path) for path in sorted(_folder("schemas").iterdir()))
    return {f"{name[1]}/{name[2]}": path for name, path in found if name}
