"""The library's layout: imports point one way, models only compute, and what is private stays so.

Each rule reads the source, and is shown to fail on a tiny made-up package.
"""

import ast
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import pytest

from rcfatigue_lib import _paths

HELPERS = {"_checks", "_units", "_plausible", "_result", "_paths"}
MODELS = {"loads", "sn", "rul", "fracture", "strain", "reliability", "flexure"}
MODELS |= {"forecast", "design"}
CODES = {"eurocode", "aashto"}
OUTER = {"book", "papers", "worksheet", "figures", "files", "__main__", "__init__"}
# From the bottom up. A part may import from its own layer, but not in a circle, and from below.
LAYERS = [HELPERS, {"beams"}, {"section"}, MODELS, {"checking"}, CODES, OUTER]
LAYER_OF = {part: height for height, parts in enumerate(LAYERS) for part in parts}
RELEASED_READERS = {
    "sn": {"read_tests"},
    "loads": {"read_record", "read_spectrum"},
    "strain": {"read_gauges"},
    "fracture": {"read_records"},
}
OUTSIDE_WORLD = {"matplotlib", "bokeh", "IPython", "pathlib", "os", "shutil", "csv", "tomllib"}
OUTSIDE_WORLD |= {"openpyxl", "logging"}
INPUT_AND_OUTPUT = {"print", "input", "open", "display", "plot", "show", "savefig", "to_csv"}
INPUT_AND_OUTPUT |= {"to_excel", "loadtxt", "genfromtxt", "savetxt", "load", "save", "write"}


@dataclass(eq=False)
class Module:
    """``path`` is the module's place in the library, such as ("sn", "curves")."""

    library: str
    path: tuple[str, ...]
    tree: ast.Module

    def __str__(self):
        return "/".join(self.path) + ".py"

    @property
    def part(self):
        return self.path[0]

    @property
    def is_init(self):
        return self.path[-1] == "__init__"

    @cached_property
    def nodes(self):
        return list(ast.walk(self.tree))

    def bindings(self):
        """Each name that an import binds, with the full dotted path of what it imports."""
        for node in self.nodes:
            if isinstance(node, ast.Import):
                yield from ((a.asname, tuple(a.name.split("."))) for a in node.names)
            elif isinstance(node, ast.ImportFrom):
                start = [self.library, *self.path][: -node.level] if node.level else []
                start += node.module.split(".") if node.module else []
                yield from ((a.asname or a.name, (*start, a.name)) for a in node.names)

    @cache  # noqa: B019 (the modules last as long as the tests)
    def imports(self):
        """What it takes from the library, by an import or as an attribute of an imported name."""
        bindings = [(name, path) for name, path in self.bindings() if path[0] == self.library]
        paths, bound = [path for _, path in bindings], {self.library: (self.library,)}
        bound |= dict(bindings)
        for node in self.nodes:
            rest = []
            while isinstance(node, ast.Attribute):
                node, rest = node.value, [node.attr, *rest]
            if rest and isinstance(node, ast.Name) and node.id in bound:
                paths.append((*bound[node.id], *rest))
        return sorted({path[1:] for path in paths if path[1:] and not is_dunder(path[1])})

    def defined(self):
        names = set()
        for node in self.tree.body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                names.add(node.name)
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                names |= {target.id for target in targets if isinstance(target, ast.Name)}
        return names


def is_dunder(name):
    return name.startswith("__")


def is_private(name):
    return name.startswith("_") and not is_dunder(name)


@cache
def read(root):
    return [
        Module(
            root.name, file.relative_to(root).with_suffix("").parts, ast.parse(file.read_bytes())
        )
        for file in sorted(root.rglob("*.py"))
    ]


def is_released_reader(module, path):
    readers = RELEASED_READERS.get(module.part, ())
    return module.is_init and path[0] == "files" and path[-1] in readers


def imports_point_down(modules):
    for module in modules:
        if module.part not in LAYER_OF:
            yield f"{module} is in no layer"
            continue
        for path in module.imports():
            is_upward = LAYER_OF.get(path[0], len(LAYERS)) > LAYER_OF[module.part]
            if is_upward and not is_released_reader(module, path):
                yield f"{module} imports {'.'.join(path)}, from above"


def no_circles(modules):
    uses = {module.part: set() for module in modules}
    for module in modules:
        paths = [path for path in module.imports() if not is_released_reader(module, path)]
        uses[module.part] |= {path[0] for path in paths} - {module.part}
    for part in uses:
        reached, waiting = set(), set(uses[part])
        while waiting:
            reached.add(other := waiting.pop())
            waiting |= uses.get(other, set()) - reached
        if part in reached:
            yield f"{part} is in a circle of imports"


def models_only_compute(modules):
    for module in modules:
        if module.part in OUTER or module.part == "_paths":
            continue
        for _, path in module.bindings():
            if path[0] in OUTSIDE_WORLD or path[:2] == (module.library, "_paths"):
                yield f"{module} imports {'.'.join(path)}"
        for node in module.nodes:
            if isinstance(node, ast.Call):
                name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
                if name in INPUT_AND_OUTPUT or name.startswith(("read_", "write_")):
                    yield f"{module} calls {name}"


def private_stays_private(modules):
    for module in modules:
        for path in module.imports():
            names = path[1:] if path[0] in HELPERS else path
            if path[0] != module.part and any(map(is_private, names)):
                yield f"{module} uses {'.'.join(path)}"


def names_follow_the_rule(modules):
    """A module is plain if it defines what its package exports, or if it is itself offered.

    The modules of ``papers`` and ``book`` are used by name, as in ``papers.net_k``.
    """
    inits = {module.path[:-1]: module for module in modules if module.is_init}
    for module in modules:
        *package, name = module.path
        if not package or is_dunder(name):
            continue
        exported = [path[len(package) :] for path in inits[tuple(package)].imports()]
        own = [path for path in exported if path[:1] == (name,)]
        is_offered = any(len(path) == 1 or path[1] in module.defined() for path in own)
        if is_private(name) and is_offered:
            yield f"{module} defines an exported name, so it needs a plain name"
        if not is_private(name) and not is_offered and module.part not in ("papers", "book"):
            yield f"{module} defines no exported name, so its name must begin with an underscore"


RULES = [
    imports_point_down,
    no_circles,
    models_only_compute,
    private_stays_private,
    names_follow_the_rule,
]
SOUND = {
    "_checks.py": "def positive(): ...\ndef _require(): ...",
    "beams/__init__.py": "from lib.beams.shape import Shape",
    "beams/shape.py": "from lib import _checks\nfrom . import _sums\nclass Shape: ...",
    "beams/_sums.py": "def total(): ...",
    "sn/__init__.py": "from lib.files import read_tests\nfrom lib.sn.curves import life",
    "sn/curves.py": "from lib import beams\ndef life(): return beams.Shape",
    "forecast.py": "from lib.sn import life",
    "files/__init__.py": "from lib.files.tables import read_tests",
    "files/tables.py": "from lib import sn\ndef read_tests(): print(open('tests.csv'))",
}


def made_up(folder, additions):
    root = Path(folder, "lib")
    for name in SOUND | additions:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{SOUND.get(name, '')}\n{additions.get(name, '')}\n", "utf-8")
    return read(root)


@pytest.fixture(scope="module")
def library():
    modules = read(_paths.SOURCES / "rcfatigue_lib")
    assert {module.part for module in modules} >= MODELS
    return modules


@pytest.mark.parametrize("rule", RULES)
def test_the_library_keeps_the_rule(library, rule):
    faults = list(rule(library))
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("rule", RULES)
def test_a_sound_package_keeps_the_rule(tmp_path, rule):
    assert not list(rule(made_up(tmp_path, {})))


@pytest.mark.parametrize(
    ("rule", "file", "line", "fault"),
    [
        (imports_point_down, "beams/shape.py", "from lib import sn", "sn, from above"),
        (imports_point_down, "beams/shape.py", "def f():\n from ..sn import life", "from above"),
        (imports_point_down, "_checks.py", "import lib.beams", "beams, from above"),
        (imports_point_down, "sn/curves.py", "from lib.files import read_tests", "from above"),
        (imports_point_down, "sn/__init__.py", "from lib.files import read_beam", "from above"),
        (imports_point_down, "extras.py", "", "in no layer"),
        (no_circles, "sn/curves.py", "from lib import forecast", "sn is in a circle"),
        (models_only_compute, "sn/curves.py", "import matplotlib.pyplot", "imports matplotlib"),
        (models_only_compute, "sn/curves.py", "from lib import _paths", "imports lib._paths"),
        (models_only_compute, "forecast.py", "print(1)", "calls print"),
        (models_only_compute, "beams/_sums.py", "open('beam.toml')", "calls open"),
        (models_only_compute, "sn/curves.py", "pd.read_csv('tests.csv')", "calls read_csv"),
        (private_stays_private, "forecast.py", "from lib.beams import _sums", "beams._sums"),
        (private_stays_private, "forecast.py", "from lib.beams._sums import total", "_sums.total"),
        (private_stays_private, "forecast.py", "from lib.sn.curves import _life", "curves._life"),
        (private_stays_private, "sn/curves.py", "beams._sums.total()", "beams._sums"),
        (private_stays_private, "beams/shape.py", "_checks._require()", "_checks._require"),
        (names_follow_the_rule, "beams/__init__.py", "from ._sums import total", "a plain name"),
        (names_follow_the_rule, "beams/extras.py", "def helper(): ...", "an underscore"),
    ],
)
def test_each_rule_can_fail(tmp_path, rule, file, line, fault):
    assert fault in "\n".join(rule(made_up(tmp_path, {file: line})))
