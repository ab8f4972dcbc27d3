"""From a page to a running notebook or to paper: the downloads, wheel, launch buttons and PDF.

The book is built from four of its pages, with the notebooks' stored outputs.
"""

import os
import subprocess
import sys
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup
from printing import check_pdf

from rcfatigue_lib import _paths
from rcfatigue_lib.book import cli, launch, pdf, runner, wheel

ADDRESS = "https://github.com/some-owner/some.book"
CHAPTER = "notebooks/ferrocement/1_stress"
TEMPLATE = "notebooks/your_beam/sn-fit"
PAGES = ["book/welcome", "book/running", CHAPTER, TEMPLATE]
# Links to the rest of the book have no target here, so Sphinx's warnings are let pass.
WITHOUT_THE_REST = """
import subprocess
from rcfatigue_lib.book import chapters, site
site.scoreboard.write = site.coverage.write = site.verify.report_changes = lambda *_: None
site.subjects.in_order = list
chapters.linked_page = lambda name, link: name
run = subprocess.run
subprocess.run = lambda words, **k: run([w for w in words if w != "--warningiserror"], **k)
"""


@pytest.fixture(scope="module")
def site(shared_project, tmp_path_factory):
    root = shared_project.root
    for path in [*root.glob("book/**/*.md"), *root.glob("notebooks/*/*.py")]:
        if path.relative_to(root).with_suffix("").as_posix() not in [*PAGES, "book/glossary"]:
            path.unlink()
    (root / "notebooks/your_beam/results").mkdir(exist_ok=True)
    (root / "notebooks/your_beam/results/private.txt").write_text("A client's bridge")
    chapters = "".join(f"- file: {name}\n" for name in PAGES[1:])
    (root / "_toc.yml").write_text(f"format: jb-book\nroot: {PAGES[0]}\nchapters:\n{chapters}")
    out = tmp_path_factory.mktemp("out dir")
    options = ["--out", out, "--repository", f"{ADDRESS}.git", "--branch", "release/1.0"]
    options += ["--pdf"] if pdf.find_browser() else []
    done = shared_project.from_stored("build", *options, patch=WITHOUT_THE_REST)
    assert done.returncode == 0, done.stderr
    return out / "html"


def page_of(site, name):
    return BeautifulSoup((site / f"{name}.html").read_text("utf-8"), "html.parser")


@pytest.fixture(params=["folder", "http"])
def address(request, site, served):
    return site.as_uri() if request.param == "folder" else served


@pytest.fixture(scope="module")
def laptop(browser):
    return browser.new_page()


def saved(tab, link):
    """The name and the bytes of the file that a click saves."""
    with tab.expect_download() as download:
        link.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_the_button_saves_the_plain_notebook(laptop, site, address):
    requests = []
    laptop.on("request", lambda request: requests.append(request.url))
    laptop.goto(f"{address}/{CHAPTER}.html", timeout=120_000)
    assert not [url for url in requests if ".ipynb" in url or not url.startswith(address)]
    laptop.locator(".dropdown-download-buttons > button").hover()
    name, content = saved(laptop, laptop.locator("a.btn-download-source-button"))
    assert len(laptop.context.pages) == 1
    assert name == "1_stress.ipynb"
    assert content == (site / f"_sources/{CHAPTER}.ipynb").read_bytes()
    stored = nbformat.read(_paths.SOURCES / f"{CHAPTER}.ipynb", 4)
    cells = nbformat.reads(content.decode("utf-8"), 4).cells
    assert [cell.source for cell in cells] == [cell.source for cell in stored.cells]


def test_the_links_save_the_files_that_the_install_line_names(laptop, site, address):
    laptop.goto(f"{address}/book/running.html", timeout=120_000)
    files = dict(saved(laptop, link) for link in laptop.locator("article a.download").all())
    commands = laptop.locator("article pre").first.inner_text()
    (built,) = site.rglob("*.whl")
    pins = (_paths.SOURCES / "constraints.txt").read_bytes()
    assert files == {built.name: built.read_bytes(), "constraints.txt": pins}
    assert f"pip install -c constraints.txt {built.name} " in commands


def test_the_pdf_has_each_notebook_with_its_figures_and_solutions(browser, site):
    sources = [_paths.SOURCES / f"{name}.py" for name in (CHAPTER, TEMPLATE)]
    check_pdf(site / "rcfatigue.pdf", sources, least_exercises=3)


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def installed(site, tmp_path_factory):
    target, (built,) = tmp_path_factory.mktemp("installed"), site.rglob("*.whl")
    options = ["--quiet", "--no-deps", "--no-index", "--no-compile", "--target", target]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, built], check=True)
    return target


def run_installed(installed, folder, code):
    """Run Python in a folder, and see that the library it imports is the installed one."""
    check = f"import rcfatigue_lib; assert rcfatigue_lib.__file__.startswith({str(installed)!r})"
    (folder / "script.py").write_text(f"{check}\n{code}", "utf-8")
    done = subprocess.run(
        [sys.executable, "script.py"],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(installed), "MPLBACKEND": "agg", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr


def test_downloaded_notebooks_run_on_the_wheel(site, installed, tmp_path):
    lines = ["from IPython.display import display"]
    for name in (CHAPTER, TEMPLATE):
        cells = nbformat.read(site / f"_sources/{name}.ipynb", 4).cells
        code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
        assert "rcfatigue_lib" in code
        lines.append(f"exec({code!r}, {{'display': display}})")
    run_installed(installed, tmp_path, "\n".join(lines))


def test_an_installed_package_builds_the_same_wheel(site, installed, tmp_path):
    code = "import pathlib; from rcfatigue_lib.book import wheel; wheel.write(pathlib.Path())"
    run_installed(installed, tmp_path, code)
    (first,), (second,) = site.rglob("*.whl"), tmp_path.glob("*.whl")
    assert contents(second) == contents(first)


def test_the_wheel_leaves_out_saved_results(site):
    (built,) = site.rglob("*.whl")
    assert not [name for name in contents(built) if "private" in name or "__pycache__" in name]


def test_a_wheel_that_does_not_build_is_an_error(monkeypatch, tmp_path):
    monkeypatch.setattr(wheel, "_gather", lambda project: None)
    with pytest.raises(cli.BookError, match="the wheel did not build"):
        wheel.write(tmp_path)


@pytest.mark.parametrize("name", [CHAPTER, TEMPLATE])
def test_a_notebooks_page_links_to_binder_and_colab(site, name):
    page = page_of(site, name)
    assert [link["href"] for link in page.select(".dropdown-launch-buttons a")] == [
        f"https://mybinder.org/v2/gh/some-owner/some.book/release/1.0?urlpath=lab/tree/{name}.ipynb",
        f"https://colab.research.google.com/github/some-owner/some.book/blob/release/1.0/{name}.ipynb",
    ]
    assert page.select_one(".tip pre").text.strip() == f"%pip install git+{ADDRESS}@release/1.0"
    assert "Colab" not in (site / f"_sources/{name}.ipynb").read_text("utf-8")


def test_a_page_that_is_no_notebook_has_no_launch_button(site):
    assert not page_of(site, "book/running").select(".dropdown-launch-buttons")


def test_the_branch_is_main_by_default_and_the_repository_is_optional():
    assert launch.Repository.checked(f"{ADDRESS}/", None) == launch.Repository(ADDRESS, "main")
    assert launch.Repository.checked(None, None) is None


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--repository", ""], "https://github.com/OWNER/NAME"),
        (["--repository", "owner/name"], "https://github.com/OWNER/NAME"),
        (["--repository", "git@github.com:owner/name.git"], "https://github.com/OWNER/NAME"),
        (["--repository", "https://example.org/owner/name"], "no other host"),
        (["--repository", "https://github.com/owner"], "https://github.com/OWNER/NAME"),
        (["--repository", f"{ADDRESS}/tree/main"], "https://github.com/OWNER/NAME"),
        (["--repository", ADDRESS, "--branch", "my draft"], "--branch must be a name"),
        (["--repository", ADDRESS, "--branch", ""], "--branch must be a name"),
        (["--branch", "main"], "needs --repository"),
    ],
)
def test_a_bad_address_is_refused_before_anything_runs(
    options, message, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(runner, "run", lambda _: pytest.fail("the build started"))
    assert cli.main(["build", "--out", str(tmp_path / "out"), *options]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
