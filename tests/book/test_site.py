"""The bundled book, built once: in a browser, as notebooks and as LaTeX."""

import re
import subprocess
import sys
from html import unescape
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from wavederive.book.notebook import UNANSWERED
from wavederive.catalogue import Catalogue

ROOT = Path(__file__).parents[2]
CATALOGUE = Catalogue(ROOT / "derivations")
CHAPTERS = list(CATALOGUE.own)
PAGES = [
    *(f"{name}.html" for name in ("index", "results", "functions")),
    *(f"chapters/{name}.html" for name in CHAPTERS),
    *(f"audits/{name}.html" for name in CATALOGUE.papers()),
]
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
PROSE = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("code:not(.untypeset)").forEach(code => code.remove());
    return main.textContent;
}"""
SAME_AS_THE_SCRIPT = """
from wavederive.book.latex import latex
script = wavederive.load("{name}")
assert d is not script and list(d.routines) == list(script.routines)
for step in script.steps.values():
    assert latex(d.steps[step.name].expression) == latex(step.expression), step.name
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    out = tmp_path_factory.mktemp("book")
    # From the project's root, what `generate` has already verified is taken from its cache.
    command = [sys.executable, "-m", "wavederive", "book", "--out", out]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return out


class Anchors(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links = [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "src", "xlink:href")]


def test_every_link_leads_somewhere_on_the_disk(site):
    pages = {path: Anchors(path) for path in site.rglob("*.html")}
    assert sorted(pages) == sorted(site / page for page in PAGES)
    for path, page in pages.items():
        assert len(page.ids) == len(set(page.ids)), path
        for link in map(urlsplit, set(page.links)):
            if link.scheme != "data":
                target = (path.parent / unquote(link.path)).resolve() if link.path else path
                assert not link.scheme and target.is_file(), (path, link)
                assert not link.fragment or link.fragment in pages[target].ids, (path, link)


@pytest.mark.parametrize("name", PAGES)
def test_page_is_typeset_and_fits_a_desk_and_a_phone(site, visit, name):
    page = visit(site / name)
    page.evaluate("document.querySelectorAll('main details').forEach(part => part.open = true)")
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(OVERFLOW) <= 0, width
    assert page.locator("merror, .untypeset, .alert").all_inner_texts() == []
    assert re.findall(r"\\[A-Za-z]+|[_^]\{|\$|</?su[bp]>", page.evaluate(PROSE)) == []
    assert visit.faults == []


def test_the_bundled_font_sets_the_mathematics(site, visit):
    page = visit(site / "chapters/airy.html")
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
    # Only a font with a MATH table lets a root sign grow with what is under it.
    tall = page.locator("#step-start .formula:visible msqrt").first.bounding_box()["height"]
    assert tall > 40


def test_text_and_figures_follow_dark_mode_but_print_on_white(site, visit):
    page = visit(site / "chapters/slit.html")
    colours = """() => [
        getComputedStyle(document.body).backgroundColor,
        getComputedStyle(document.body).color,
        getComputedStyle([...document.querySelectorAll("figure use")].pop()).fill,
    ].map(colour => Number(colour.match(/\\d+/)[0]) > 128)"""
    assert page.evaluate(colours) == [True, False, False]
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(colours) == [False, True, True]
    page.emulate_media(media="print")
    assert page.evaluate(colours) == [True, False, False]
    assert not page.locator("header").is_visible()


def test_long_results_are_folded_until_linked_to_or_printed(site, visit):
    page = visit(site / "chapters/stokes.html")
    assert page.locator("#step-A55").is_visible()
    assert not page.locator("#step-B99").is_visible()
    assert visit(site / "chapters/stokes.html", "#step-B99").locator("#step-B99").is_visible()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("#step-A91 .formula").first.is_visible()


def test_a_step_shows_its_kind_and_leads_to_what_it_uses(site, visit):
    page = visit(site / "chapters/elliptic.html")
    assert page.locator("#step-suction_integral .tag").inner_text() == "claimed"
    page.locator("#step-A .uses a", has_text="circle_half_width").click()
    page.wait_for_url("**/water_entry.html#step-circle_half_width")


def test_the_phone_menu_and_the_search_lead_to_a_result(site, visit):
    page = visit(site / "index.html", width=360)
    page.get_by_text("Contents", exact=True).click()
    page.locator(".menu").get_by_text("Index of results").click()
    page.get_by_role("searchbox").fill("AIRY envelope")
    assert page.locator(".results a:visible").all_inner_texts() == ["airy.group_velocity"]


def test_an_erratum_is_shown_with_all_its_evidence(site, visit):
    page = visit(site / "audits/slit-caisson.html")
    assert "as transcribed" in page.locator(".caveat").inner_text()
    page.locator("a.label", has_text="(3)").click()
    finding = page.locator(".finding:target")
    assert finding.locator(".tag").all_inner_texts() == ["differs", "holds"]
    assert {"Witness", "Effect", "Corrected"} <= set(finding.locator("dt").all_inner_texts())
    assert "2 times the derived one" in finding.inner_text()
    printed, derived = (side.bounding_box() for side in finding.locator(".pair > div").all())
    assert printed["y"] == derived["y"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_notebook_rederives_its_chapter_and_marks_the_exercises(site, execute, name):
    page = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
    answers = re.findall(r"An answer</summary><p><code>(.*?)</code>", page)
    notebook = nbformat.read(site / f"notebooks/{name}.ipynb", 4)
    nbformat.validate(notebook)
    blanks = [cell for cell in notebook.cells if cell.source.startswith(UNANSWERED)]
    assert blanks
    for cell, answer in zip(blanks, answers, strict=True):
        answered = cell.source.replace(UNANSWERED, f"answer = {unescape(answer)!r}")
        notebook.cells += map(new_code_cell, [answered, "assert Out[max(Out)].verdict == 'holds'"])
    notebook.cells.append(new_code_cell(SAME_AS_THE_SCRIPT.format(name=name)))
    outputs = execute(notebook, site / "notebooks")
    assert [output.text for output in outputs if output.output_type == "stream"] == []
    shown = "\n".join(output.data.get("text/markdown", "") for output in outputs)
    numbers = re.findall(r"^\*\*\((\d+)\)\*\*", shown, re.MULTILINE)
    assert numbers == [str(n + 1) for n in range(page.count('id="step-'))]
    assert sum("image/svg+xml" in output.data for output in outputs) == page.count("<figure>")


@pytest.mark.parametrize("name", CHAPTERS)
def test_chapter_has_a_sketch_and_its_axes_have_units(site, name):
    page = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
    sketch, *figures = map(unescape, re.findall(r'role="img" aria-label="(.*?)"', page))
    assert sketch == "Sketch"
    for figure in figures:
        for label in re.split("; | against ", figure):
            assert re.search(r"\S \(.+\)$", label), figure


@pytest.mark.parametrize("name", CHAPTERS)
def test_latex_is_balanced_and_within_reach_of_pdflatex(site, name):
    text = (site / f"latex/{name}.tex").read_text(encoding="utf-8")
    assert {character for character in text if ord(character) > 0xFF} == set()
    assert r"\textbackslash" not in text
    bare = re.sub(r"\\[{}$]", "", text.replace(r"\\", ""))
    assert bare.count("{") == bare.count("}") and bare.count("$") % 2 == 0
    assert sorted(re.findall(r"\\begin(\{.*?\})", text)) == sorted(
        re.findall(r"\\end(\{.*?\})", text)
    )
    assert "$$" not in bare
    page = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
    assert text.count(r"\tag{") == page.count('id="step-')
