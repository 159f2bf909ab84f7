"""Rows of a Parquet file."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from rulestore.errors import InputError, missing_extra
from rulestore.sheets.batch import BATCH_ROWS, Batch
from rulestore.sheets.cells import Float, Moment, Number


def load_pyarrow() -> Any:
    """Return the pyarrow package with its Parquet module loaded."""
    try:
        import_module("pyarrow.parquet")
    except ImportError:
        raise missing_extra("bulk", "pyarrow") from None
    return import_module("pyarrow")


class ParquetFile:
    """A Parquet file. Its rows count from 1, since the column names are not a row."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.name = str(path)
        self.warnings: list[str] = []
        with self._open() as file:
            self.schema = file.schema_arrow
            self._rows: int = file.metadata.num_rows

    def estimate_rows(self) -> int:
        return self._rows

    def batches(self) -> Generator[Batch, None, None]:
        line = 1
        with self._open() as file:
            for arrow in file.iter_batches(BATCH_ROWS, use_threads=False):
                rows = list(map(list, zip(*map(_cells, arrow.columns), strict=True)))
                yield Batch(range(line, line + len(rows)), rows, arrow=arrow)
                line += len(rows)

    @contextmanager
    def _open(self) -> Iterator[Any]:
        pyarrow = load_pyarrow()
        try:
            # Given a name instead of a file, pyarrow would take "s3:..." for an address and connect to it.
            with self._path.open("rb") as file:
                yield pyarrow.parquet.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
        except (pyarrow.ArrowException, OSError, UnicodeDecodeError) as error:
            cause = str(error).strip().partition("\n")[0]
            raise InputError(f"{self._path}: is damaged or encrypted, or is not Parquet: {cause}") from error


def _cells(column: Any) -> list[str]:
    pyarrow = load_pyarrow()
    types = pyarrow.types
    if types.is_dictionary(column.type):
        column = column.dictionary_decode()
    try:
        texts: list[str] = column.cast(pyarrow.string()).fill_null("").to_pylist()
    except (pyarrow.ArrowNotImplementedError, pyarrow.ArrowInvalid):
        return ["" if value is None else str(value) for value in column.to_pylist()]
    kind: type[str]
    if types.is_floating(column.type):
        kind = Float
    elif types.is_integer(column.type) or types.is_decimal(column.type):
        kind = Number
    elif types.is_date(column.type) or types.is_timestamp(column.type):
        kind = Moment
    else:
        return texts
    typed = {text: kind(text) if text else "" for text in set(texts)}
    return list(map(typed.__getitem__, texts))
