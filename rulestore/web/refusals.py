"""The library's errors as HTTP answers."""

from __future__ import annotations

import re

from rulestore import InputError, NotOnRecordError, RulestoreError

_FLAG = re.compile(r'(?<![\w"-])--([a-z]+(?:-[a-z]+)*)')


def status_of(error: RulestoreError) -> int:
    return 400 if isinstance(error, InputError) else 404 if isinstance(error, NotOnRecordError) else 503


def message_of(error: RulestoreError) -> str:
    """The library names the command line's flags. Here they are parameters."""
    return _FLAG.sub(lambda flag: f'"{flag[1].replace("-", "_")}"', str(error))
