"""Split a document into sections, each with a number of its own and a place under its parent."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from rulestore.importing.headings import Heading, find_headings
from rulestore.importing.labels import ANNEXES, ARTICLES, DIVISIONS, Label
from rulestore.importing.naming import PREAMBLE, repeated, unnumbered, within
from rulestore.importing.readers.blocks import Block, joined
from rulestore.model import numbers

PARAGRAPH = re.compile(r"(?:- )?\((\d{1,3})([a-z]?)\)(?:\s+|$)")


@dataclass(frozen=True, slots=True)
class Section:
    """A provision as a document has it."""

    number: str
    title: str
    text: str
    parent: str | None
    place: str = ""
    origin: int = 0
    # The document gives the number; otherwise it was made from the heading.
    numbered: bool = True

    @property
    def key(self) -> str:
        return numbers.key(self.number)


@dataclass(slots=True, eq=False)
class _Node:
    heading: Heading
    parent: "_Node | None"
    number: str = ""


def sections(
    blocks: Sequence[Block], has_paragraphs: Callable[[str], bool] = lambda number: False, known: Container[str] = ()
) -> list[Section]:
    """`has_paragraphs` says which sections to split further, at (1), (2) and so on. `known` has the keys on record."""
    return outline(*find_headings(blocks), has_paragraphs, known, excerpt=False)


def outline(
    front: list[Block],
    headings: list[Heading],
    has_paragraphs: Callable[[str], bool],
    known: Container[str],
    excerpt: bool,
) -> list[Section]:
    front = list(front)
    nodes = _nested(front, headings)
    taken = {numbers.key(PREAMBLE)} if front else set()
    _name(nodes, taken, known)
    found = [Section(PREAMBLE, "", _text(front), None, front[0].place, -1, numbered=False)] if front else []
    for node in nodes:
        heading = node.heading
        parent = node.parent.number if node.parent else None
        block = heading.block
        section = Section(node.number, heading.title, "", parent, block.place, block.origin, heading.label is not None)
        if has_paragraphs(node.number):
            found += _paragraphs(section, heading.body, excerpt, taken)
        else:
            found.append(replace(section, text=_text(heading.body)))
    return found


def _text(blocks: list[Block]) -> str:
    return joined(sorted(blocks, key=lambda block: block.kind == "note"))


def _nested(front: list[Block], headings: list[Heading]) -> list[_Node]:
    """Hang each heading under its parent. One without a number stays in the text of the section it is part of."""
    first = next((heading for heading in headings if heading.label), None)
    levels = Counter(heading.block.level for heading in headings)
    nodes: list[_Node] = []
    stack: list[_Node] = []
    for at, heading in enumerate(headings):
        level = heading.block.level or 0
        if heading.label is None:
            owner = next((node.heading for node in reversed(stack) if node.heading.label), None)
            # A document's own title would otherwise be the parent of everything, and changes with each version.
            is_title = at == 0 and levels[level] == 1 and len(headings) > 1
            on_cover = not nodes and first is not None and (at == 0 or not _is_peer(heading, first, levels))
            outermost = stack[0].heading.block.level if stack else None
            inside = owner is not None and level > (owner.block.level or outermost or 0)
            if is_title or on_cover or inside:
                (nodes[-1].heading.body if nodes else front).extend([heading.block, *heading.body])
                continue
        while stack and not _may_hold(stack, heading):
            stack.pop()
        stack.append(_Node(replace(heading, body=list(heading.body)), stack[-1] if stack else None))
        nodes.append(stack[-1])
    return nodes


def _is_peer(heading: Heading, first: Heading, levels: Counter[int | None]) -> bool:
    """Whether a heading before the first numbered one is a section too. Large type on a PDF's cover is not."""
    level, top = heading.block.level, first.block.level
    if heading.block.place.startswith("page") or level is None or top is None:
        return False
    return level == top or (level < top and levels[level] > 1)


def _rank(label: Label) -> int:
    # In American usage an article with a Roman numeral is a division, and holds sections.
    if label.word == "article" and label.value[0] in "IVX":
        return 1
    return 0 if label.word in ANNEXES else 1 if label.word in DIVISIONS else 2 if label.word in ARTICLES else 3


def _continues(inner: Label, outer: Label | None) -> bool:
    """Whether a number is built on another, as 2.1 is on 2 and on 2.0."""
    return (
        outer is not None and outer.word == inner.word and inner.value.startswith(outer.value.removesuffix(".0") + ".")
    )


def _may_hold(stack: list[_Node], heading: Heading) -> bool:
    above = stack[-1].heading
    outer, inner = above.label, heading.label
    if outer and inner and inner.number.startswith(outer.number + "("):
        return True
    if inner and not inner.word and not _continues(inner, outer):
        # A heading that was taken wrongly must not come between a section and those that its number puts under it.
        between = takewhile(lambda node: node.heading.label and node.heading.label.word not in ANNEXES, reversed(stack))
        if any(_continues(inner, node.heading.label) for node in between):
            return False
    if outer and inner and outer.word == inner.word:
        if _continues(inner, outer):
            return True
        if not outer.word and len(inner.position) > 1 and (outer.style == inner.style or len(outer.position) > 1):
            return False
    levels = above.block.level, heading.block.level
    if levels[0] and levels[1] and (levels[0] != levels[1] or not (outer and inner)):
        return levels[0] < levels[1]
    if not outer or not inner:
        return not outer
    if inner.word and any(node.heading.label and node.heading.label.word == inner.word for node in stack):
        return False
    if (outer.word, inner.word) == ("article", "section") and inner.position[:-1] == outer.position:
        return True
    if _rank(outer) != _rank(inner) and not (outer.style in ("roman", "letter") and inner.word in ARTICLES):
        return _rank(outer) < _rank(inner)
    # Of two styles of one rank, that which came first is the outer.
    return all(node.heading.label is None or node.heading.label.style != inner.style for node in stack)


def _name(nodes: list[_Node], taken: set[str], known: Container[str]) -> None:
    """Give each section a number that no other has. Where a part counts from 1 again, its numbers name the part."""
    owners: dict[str, _Node | None] = {}
    restarted: set[tuple[_Node, str]] = set()
    for node in nodes:
        _take_bracket(node.heading, known)
        container = _container(node)
        again = owners.setdefault(numbers.key(_own_number(node)), container) is not container
        # An excerpt may not show the first use of a number, but the record has it.
        if container and (again or numbers.key(within(_own_number(container), _own_number(node))) in known):
            restarted.add((container, _sequence(node)))
    repeats: Counter[str] = Counter()
    for node in nodes:
        container, number = _container(node), _own_number(node)
        if container and (container, _sequence(node)) in restarted:
            number = within(container.number[-150:], number)
        node.number = number
        while numbers.key(node.number) in taken:
            repeats[numbers.key(number)] += 1
            node.number = repeated(number, repeats[numbers.key(number)] + 1)
        taken.add(numbers.key(node.number))


def _take_bracket(heading: Heading, known: Container[str]) -> None:
    """In "Annex B (markets) Cash markets" the bracket is part of the number if the record has it so."""
    if heading.label and (found := re.match(r"(\([^()]+\))\s*", heading.title)):
        number = f"{heading.label.number} {found[1]}"
        if numbers.key(number) in known:
            heading.label, heading.title = replace(heading.label, number=number), heading.title[found.end() :]


def _style(node: _Node) -> str | None:
    return node.heading.label.style if node.heading.label else None


def _sequence(node: _Node) -> str:
    return node.heading.label.style if node.heading.label else node.heading.title


def _container(node: _Node) -> _Node | None:
    above = node.parent
    while above and _style(node) is not None and _style(above) == _style(node):
        above = above.parent
    return above


def _own_number(node: _Node) -> str:
    return node.heading.label.number if node.heading.label else unnumbered(node.heading.title)


def _paragraphs(section: Section, body: list[Block], excerpt: bool, taken: set[str]) -> Iterator[Section]:
    current = section
    blocks: list[Block] = []
    last = (0, "")
    for block in body:
        found = PARAGRAPH.match(block.text) if block.kind == "text" else None
        count = (int(found[1]), found[2]) if found else last
        number = f"{section.number}({count[0]}{count[1]})"
        if found and count > last and (excerpt or count[0] - last[0] < 4) and numbers.key(number) not in taken:
            yield replace(current, text=_text(blocks))
            taken.add(numbers.key(number))
            # A paragraph can begin in the block of its section's heading, whose origin is taken.
            current, last = Section(number, "", "", section.number, block.place, -2 - block.origin), count
            blocks = [replace(block, text=block.text[found.end() :])] if block.text[found.end() :] else []
        else:
            blocks.append(block)
    yield replace(current, text=_text(blocks))
