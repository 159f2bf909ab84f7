"""Notice when a version takes back what the one before it changed, as happens when files are out of order."""

from collections.abc import Mapping, Sequence

from rulestore.importing.outline import Section
from rulestore.importing.wording import essence
from rulestore.model.provision import Provision

_NAMED = 12
# A shorter line, such as a bullet of one word, comes and goes by chance.
_TELLING = 25


def reversal(
    earlier: Sequence[Provision],
    previous: Sequence[Provision],
    current: Sequence[Section],
    pairs: Mapping[int, int],
    culprit: str,
) -> list[str]:
    """A warning if `current` returns, in places, from `previous` to `earlier`. `pairs` matches it with `previous`."""
    if not earlier:
        return []
    first, second = ({each.id: each for each in state} for state in (earlier, previous))
    third = {previous[former].id: current[at] for at, former in pairs.items()}
    numbers = {each.number: each for each in current}
    undone = []
    for identity, provision in (first | second).items():
        before, between = first.get(identity), second.get(identity)
        # What was repealed comes back under a new identity.
        after = third.get(identity) if between else numbers.get(provision.number)
        if _wording(before) != _wording(between) and (
            _wording(before) == _wording(after) or _takes_back(before, between, after)
        ):
            undone.append(provision.number)
    if not undone:
        return []
    listed = ", ".join(undone[:_NAMED]) + (f" and {len(undone) - _NAMED} more" if len(undone) > _NAMED else "")
    return [
        f"This version undoes what {culprit} changed in {listed}. "
        "Check that the two are in the right order, and that this one was built on the other."
    ]


def _wording(provision: Provision | Section | None) -> tuple[str, str, str] | None:
    return None if provision is None else (provision.number, provision.title, provision.text)


def _takes_back(before: Provision | None, between: Provision | None, after: Section | None) -> bool:
    """Whether a line that was changed has its old wording again, among other changes."""
    if not (before and between and after) or between.text == after.text:
        return False
    old, new, now = ({essence(line) for line in each.text.split("\n")} for each in (before, between, after))
    return any(len(line) >= _TELLING for line in (old - new) & now) or (bool(new - old) and now == old)
