"""What is shipped, and which way imports point."""

import ast
import tomllib

from tests.conftest import ROOT

# A part may import those in the layers before its own.
LAYERS = [
    {"errors"},
    {"model"},
    {"replay", "files", "query"},
    {"storage"},
    {"store"},
    {"render", "sheets"},
    {"evaluation", "importing"},
    {"bulk", "web"},
]


def test_imports_point_one_way():
    depth = {part: at for at, layer in enumerate(LAYERS) for part in layer}
    wrong = []
    for path in (ROOT / "rulestore").glob("*/**/*.py"):
        part = path.relative_to(ROOT).parts[1]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "rulestore":
                # The package's own names are the public API, which stands on the store.
                used = [*node.module.split("."), "store"][1]
                if used != part and depth[used] >= depth[part]:
                    wrong.append(f"{path.relative_to(ROOT)} imports {node.module}")
    assert wrong == []


def test_every_folder_of_code_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "rulestore").rglob("*.py")}
    assert folders <= set(listed)
