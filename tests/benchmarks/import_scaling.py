"""Does importing grow in line with the document? Compares a version of 400 sections with one of 4,000.

    python -m tests.benchmarks.import_scaling [--formats md txt html docx pdf] [--sections 400]

Each case drafts a second version, with its diff, against a store that holds the first. In the second a chapter is
inserted at the front, which renumbers everything, and a tenth of the sections are reworded. "redline" is the same
rewording as a Markdown redline. Each draft runs in a process of its own, whose peak memory is counted from the
moment before it starts.
"""

import argparse
import multiprocessing
import random
import resource
import tempfile
import time
from pathlib import Path

import docx
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate

from rulestore import Store
from rulestore.importing import import_file, record_drafts

SYLLABLES = ["ba", "de", "fi", "go", "ku", "la", "me", "ni", "po", "ru", "sa", "te", "vi", "zo"]


def rulebook(size, second=False, redline=False):
    """Blocks as (heading level or 0, text)."""
    chance = random.Random(1)
    vocabulary = ["".join(chance.choices(SYLLABLES, k=chance.randint(1, 4))) for _ in range(3000)]
    weights = [1 / rank for rank in range(1, len(vocabulary) + 1)]
    shift = second and not redline
    blocks = [(1, "1 Foreword"), (0, "This chapter is new.")] * shift
    for count in range(size):
        chapter, section = divmod(count, 20)
        number = f"{chapter + 1 + shift}{f'.{section}' if section else ''}"
        blocks.append((2 if section else 1, f"{number} {' '.join(chance.choices(vocabulary, k=3)).title()}"))
        for paragraph in range(2):
            text = " ".join(chance.choices(vocabulary, weights, k=50)).capitalize()
            edit = (" <ins>at once</ins>" if redline else " at once") * (second and count % 10 == paragraph == 0)
            blocks.append((0, f"{text}{edit}."))
    return blocks


def save(blocks, path):
    if path.suffix == ".docx":
        document = docx.Document()
        # python-docx searches the whole body for each paragraph that it appends, but not for one that it inserts.
        end = document.add_paragraph()
        for level, text in blocks:
            end.insert_paragraph_before(text)._p.style = f"Heading{level}" if level else None
        document.save(path)
    elif path.suffix == ".pdf":
        styles = getSampleStyleSheet()
        story = [Paragraph(text, styles[f"Heading{level}" if level else "BodyText"]) for level, text in blocks]
        SimpleDocTemplate(str(path)).build(story)
    elif path.suffix == ".html":
        tags = ("p", "h1", "h2")
        path.write_text("\n".join(f"<{tags[level]}>{text}</{tags[level]}>" for level, text in blocks))
    else:
        path.write_text("\n\n".join(f"{'#' * level * (path.suffix == '.md')} {text}".strip() for level, text in blocks))
    return path


def prepare(folder, form, size):
    ending = "md" if form == "redline" else form
    save(rulebook(3), folder / f"small.{ending}")
    with Store.create(folder / "store.db") as store:
        first = save(rulebook(size), folder / "first.md")
        record_drafts(store, import_file(store, first, rulebook="r", effective="2024-01-01"))
    return save(rulebook(size, True, form == "redline"), folder / f"second.{ending}")


def measure(path, redline):
    with Store.open(path.with_name("store.db")) as store:
        # Loading the libraries is no part of what grows.
        import_file(store, path.with_stem("small"), rulebook="warm-up", effective="2024-01-01")
        memory, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
        draft = import_file(store, path, rulebook="r", effective="2024-06-01", redline=redline)
        seconds = time.process_time() - start
    assert draft.diff and not draft.doubts, draft.doubts
    return seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - memory) / 1024, len(draft.changes)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--formats", nargs="+", default=["md", "txt", "html", "docx", "pdf", "redline"])
    parser.add_argument("--sections", type=int, default=400)
    options = parser.parse_args()
    print(f"{'format':8} {'sections':>8} {'changes':>8} {'CPU s':>8} {'MB':>8}  ratio of time, memory")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for form in options.formats:
            results = []
            for size in (options.sections, 10 * options.sections):
                with tempfile.TemporaryDirectory() as folder:
                    path = pool.apply(prepare, (Path(folder), form, size))
                    results.append(pool.apply(measure, (path, form == "redline")))
                seconds, memory, changes = results[-1]
                expected = size // 10 + (0 if form == "redline" else size // 20 + 1)
                assert changes == expected, f"{form}: {changes} changes where {expected} were made"
                ratios = f"{seconds / results[0][0]:.1f}, {memory / max(results[0][1], 0.1):.1f}" * (len(results) - 1)
                print(f"{form:8} {size:8} {changes:8} {seconds:8.2f} {memory:8.1f}  {ratios}", flush=True)


if __name__ == "__main__":
    main()
