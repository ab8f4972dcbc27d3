"""One run of a template."""

import hashlib
import inspect
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TypeVar

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib import font_manager
from matplotlib.figure import Figure

from rcfatigue_lib import _plausible, beams, checking, files
from rcfatigue_lib.worksheet import (
    _calculation,
    _gauge_tests,
    _input_checks,
    _released,
    _samples,
    _saving,
    _verdict,
    beam_inputs,
    display,
    input_cells,
)
from rcfatigue_lib.worksheet._record import Record

_Read = TypeVar("_Read", pd.DataFrame, "pd.Series[float]")
_Built = TypeVar("_Built")


class Worksheet:
    """Collects the inputs, warnings, tables and figures of one calculation, and saves them.

    Args:
        title: Of the calculation.
    """

    def __init__(self, title: str) -> None:
        frame = inspect.currentframe()
        namespace = frame.f_back.f_globals if frame and frame.f_back else {}
        self._record = Record(title=str(title), namespace=namespace, typed=dict(namespace))

    def expect(self, low: float, high: float, /, **inputs: object) -> None:
        """Record inputs, and refuse any outside a range, naming the likely slip of unit.

        An input may be a list of numbers, or ``None`` for one that is left out.

        Args:
            low: The least value allowed, in the inputs' unit.
            high: The greatest value allowed, in the inputs' unit.
            **inputs: By name, each in the unit that its name gives.
        """
        for name, value in inputs.items():
            if value is not None:
                _input_checks.require_within(name, value, low, high)
        self.record(**inputs)

    def expect_plausible(self, quantity: str, /, **inputs: object) -> None:
        """Like :meth:`expect`, with the library's own range for a quantity such as "moment".

        Args:
            quantity: The name of one of the library's plausible ranges.
            **inputs: By name, each in the unit that its name gives.
        """
        for name, value in inputs.items():
            if value is not None:
                _plausible.in_range(quantity, name, np.asarray(value).tolist())
        self.record(**inputs)

    def expect_position(self, member: beams.Member, /, **inputs: object) -> None:
        """Like :meth:`expect`, for places on a beam in mm. One near zero is taken for metres.

        Args:
            member: The beam.
            **inputs: By name, each in the unit that its name gives.
        """
        if not member.spans:
            self.expect_plausible("position", **inputs)
            return
        for name, value in inputs.items():
            if value is not None:
                _input_checks.require_within(
                    name, value, min(member.spans) / 100, member.length, member.length
                )
                _input_checks.require_one_section(name, float(np.asarray(value)), member)
        self.record(**inputs)

    def beam(self, beam_file: str | PathLike[str] | None, /, **simple: object) -> beams.Member:
        """The beam, from its file or else from the simple inputs.

        Whatever the file leaves open, such as its spans or loads, is still taken from the simple
        inputs. The summary says which were used, and which the file replaced.

        Args:
            beam_file: A path, or None for a simple beam.
            simple: The template's simple inputs, under their own names, such as ``width_mm``.
        """
        inputs = beam_inputs.Inputs(simple)
        if not beam_file:
            member = beam_inputs.completed(beam_inputs.simple_beam(inputs), inputs)
            self._record.beam = [f"The beam is from the simple inputs: {', '.join(inputs.used)}."]
            own = [
                name
                for name, value in inputs.used.items()
                if not _samples.is_untouched(name, value)
            ]
            if own and member.links and not any(name.startswith("link_") for name in own):
                self.warn(
                    "the links are still the sample's; give your own, or link_diameter_mm = None "
                    "for a beam with none"
                )
        else:
            path = self.file(beam_file=beam_file)
            member = beam_inputs.completed(files.read_beam(path), inputs)
            self._keep("beam-as-run", ".toml", path.read_bytes())
            self._record.beam = [f"The beam is from {path.name}."]
            if member.title and _samples.is_untouched("title", self._record.title):
                self._record.title = member.title
            self._report_replaced(simple, inputs.used)
        self._record.beam[0] += f" {beam_inputs.describe(member, us_units=self._record.us_units)}"
        for caution in beam_inputs.doubled_layers(member):
            self.warn(caution)
        self.record(**inputs.used)
        self._record.member = member
        return member

    def _report_replaced(self, simple: Mapping[str, object], used: Mapping[str, object]) -> None:
        replaced = [name for name, own in simple.items() if own is not None and name not in used]
        if replaced:
            self._record.beam.append(
                f"The file replaced these simple inputs: {', '.join(replaced)}."
            )
        if kept := ", ".join(f"{name} = {value}" for name, value in used.items()):
            self._record.beam.append(
                f"It leaves these open, so the simple inputs were used: {kept}."
            )
        if changed := [name for name in replaced if not _samples.is_untouched(name, simple[name])]:
            self._flag_not_used(changed, "the beam file replaces them; change the file instead")
        for name, missing in {"span_mm": "spans", "dead_load_kn_per_m": "loads"}.items():
            if name in used and _samples.is_untouched(name, used[name]):
                self.warn(
                    f"the beam file has no {missing}, so the sample's {name} = {used[name]} "
                    "was used"
                )

    def build(self, kind: Callable[..., _Built], /, **one_input: object) -> _Built:
        """Make something from an input that is a dict of its arguments, refusing a misspelt key.

        Args:
            kind: Such as ``eurocode.Factors``.
            one_input: The dict under its input's name, as in ``national_factors=national_factors``.
        """
        ((name, options),) = one_input.items()
        return kind(**_input_checks.known_options(name, kind, options))

    def flag_unused(self, template: str, values: Mapping[str, object]) -> None:
        """Warn of each input that was changed from the sample's value, but was never recorded.

        Args:
            template: Its name, such as "code-check".
            values: The notebook's ``globals()``.
        """
        self._flag_changed(_samples.inputs(template), values)

    def _flag_changed(self, samples: Mapping[str, object], values: Mapping[str, object]) -> None:
        known = {*input_cells.HOUSEKEEPING, *self._record.inputs, *self._record.unused}
        changed = [
            name
            for name, sample in samples.items()
            if name not in known and values.get(name) and values[name] != sample
        ]
        if changed:
            reason = "they do not apply with your other inputs; check the first cell"
            self._flag_not_used(changed, reason)

    def _flag_not_used(self, names: Sequence[str], reason: str) -> None:
        self._record.unused += [name for name in names if name not in self._record.unused]
        self.warn(f"your values of {', '.join(names)} were NOT used, because {reason}")

    def record(self, **inputs: object) -> None:
        """Record inputs that have no range, to be saved with the results.

        Args:
            **inputs: By name, each in the unit that its name gives.
        """
        self._record.inputs |= inputs

    def file(self, **one_input: str | PathLike[str]) -> Path:
        """The path of an input file, as in ``sheet.file(tests_file=tests_file)``.

        A template's own sample is found even where it was not copied, and is flagged as synthetic.
        The file's SHA-256 is saved with the inputs.

        Args:
            **one_input: The file's name, under the name of its input.
        """
        ((name, value),) = one_input.items()
        if not isinstance(value, str | PathLike):
            raise ValueError(f"{name} must be the name of a file, in quotes, not {value!r}")
        path = Path(value).expanduser()
        samples = _samples.files()
        if not path.exists():
            path = samples.get(str(value), path)
        if not path.is_file():
            raise FileNotFoundError(f"{name}: there is no file {path.resolve()}")
        if path.name in samples and path.read_bytes() == samples[path.name].read_bytes():
            self.warn(f"{path.name} is the synthetic sample; set {name} to a file of your own")
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
        self.record(**{name: str(value), f"{name}_sha256": digest})
        return path

    def read(
        self,
        reader: Callable[..., _Read],
        options: Mapping[str, object] | None,
        /,
        **one_input: str | PathLike[str],
    ) -> _Read:
        """Read an input file, and show and save what the reader did with it.

        Args:
            reader: One of the table readers, such as ``files.read_tests``.
            options: Its keyword arguments. One that it does not know is refused.
            one_input: The file under its input's name, as in ``tests_file=tests_file``.

        Returns:
            What the reader returns. Its warnings and its account go into the summary.
        """
        (name,) = one_input
        options = _input_checks.known_options("reader_options", reader, options, skip=1)
        with self.collecting_warnings():
            result = reader(self.file(**one_input), **options)
        account = files.account(result)
        self._record.say(str(account))
        self._record.accounts[name] = str(account).splitlines()
        self.record(reader_options=options)
        self.record(**{f"{name}: {item}": value for item, value in account.to_frame().to_numpy()})
        return result

    def warn(self, message: str) -> None:
        """Print a warning now, and repeat it in the summary.

        Args:
            message: Plain text.
        """
        self._record.say(f"Warning: {message}")
        if message not in self._record.warnings:
            self._record.warnings.append(message)

    @contextmanager
    def collecting_warnings(self) -> Iterator[None]:
        """Pass the library's warnings inside a ``with`` block to :meth:`warn`."""
        caught: list[warnings.WarningMessage] = []
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", UserWarning)
                yield
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                self.warn(message)

    def table(self, name: str, frame: pd.DataFrame) -> object:
        """Keep a table's columns, unrounded, for ``name.csv``. Returns it rounded for display.

        Args:
            name: Of the saved file, without its ending.
            frame: The table, with its units in its headers.
        """
        self._keep(name, ".csv", _saving.csv_bytes(frame))
        return display.table(frame)

    def figure(self, name: str, figure: Figure, title: str) -> None:
        """Give a figure its title, show it, and keep it for ``name.png``.

        Args:
            name: Of the saved file, without its ending.
            figure: A Matplotlib figure.
            title: Of the figure. The calculation's goes before it, if the font has its characters.
        """
        if _can_draw(self._record.title):
            title = f"{self._record.title}: {title}"
        figure.suptitle(title.replace("$", r"\$"), wrap=True)
        image = io.BytesIO()
        figure.savefig(image, format="png")
        self._keep(name, ".png", image.getvalue())
        figure.set_layout_engine("none")  # Laid out once is enough.
        self._record.figures.append((len(self._record.namespace.get("_ih", [0])) - 1, name))
        plt.show()

    def checks(self, checks: Iterable[checking.Check], *, name: str = "checks") -> object:
        """A code's checks, for display and for ``checks.csv``. One that fails fails the summary.

        Args:
            checks: Such as ``verdict.checks.values()``.
            name: Of the saved file. A later call with the same name replaces this one.
        """
        own = self._record.checks[name] = list(checks)
        self._keep(name, ".csv", _saving.csv_bytes(_calculation.checks_frame(own)))
        return self._record.show("checks", name, _calculation.checks(own))

    def workings(self, workings: Sequence[checking.Working], *, name: str = "workings") -> object:
        """Calculations step by step, folded for display, and as text for ``workings.txt``.

        Args:
            workings: Such as ``verdict.workings()``.
            name: Of the saved file.
        """
        shown = self._record.show("workings", name, _calculation.workings(workings))
        self._keep(name, ".txt", f"{shown.text}\n".encode())
        return shown

    def constants(
        self,
        constants: Sequence[checking.Constant],
        *,
        name: str = "constants",
        code_constants: Mapping[str, float] | None = None,
    ) -> object:
        """A code's constants with their sourcing, for display and for ``constants.csv``.

        Args:
            constants: Such as ``verdict.constants()``.
            name: Of the saved file.
            code_constants: The user's own values. Those that were used are recorded, and the others
                are flagged.
        """
        if code_constants is not None:
            read = {own.name for own in constants}
            self.record(code_constants={k: v for k, v in code_constants.items() if k in read})
            if idle := [key for key in code_constants if key not in read]:
                self._flag_not_used(idle, "no check of this beam needs them")
        self._keep(name, ".csv", _saving.csv_bytes(checking.constants_table(constants)))
        return self._record.show("constants", name, _calculation.constants(constants))

    def summary(
        self,
        findings: Sequence[str],
        limits: Sequence[str],
        *,
        passes: bool | None = None,
        not_checked: Sequence[str] = (),
        left_out: Sequence[str] = (),
        governing: checking.Check | None = None,
        passes_if_faulty: bool = False,
    ) -> object:
        """The verdict, warnings and limits, for display, ``summary.txt`` and ``verdict.json``.

        It warns of any input that nothing has read, such as a misspelt one from papermill.

        Args:
            findings: The results, each as a sentence.
            limits: The assumptions and limits, each as a sentence.
            passes: Whether the beam passes, or None for a calculation that is no check.
            not_checked: What a reader might take to be covered, and is not.
            left_out: The parts of the code's check that were not made, such as "shear". Any of
                them, like any input that was not used, makes a pass a qualified one.
            governing: The check that governs. By default it has the highest utilisation.
            passes_if_faulty: Whether it still passes with the traffic's ``cycles_if_faulty``. If
                not, a pass on a doubtful record becomes no verdict.
        """
        record = self._record
        cells = input_cells.of_namespace(record.namespace)
        self._flag_faults(cells)
        if passes is None and (checked := _released.verdict(cells.sample, record)):
            passes, governing, left_out = checked.passes, checked.governing, ["shear"]
            record.checks["checks"] = list(checked.checks.values())
            if passes and record.doubts:  # Its own sentences know nothing of the gauge.
                findings = ["The pass below is as measured, and does NOT stand.", *findings]
        if record.unused:
            findings = [*findings, f"These results do NOT use your {', '.join(record.unused)}."]
        verdict = record.verdict = _verdict.Verdict(
            title=record.title,
            claimed=passes,
            chosen=governing,
            checks=[check for own in record.checks.values() for check in own],
            findings=findings,
            not_checked=not_checked,
            left_out=[*left_out, *record.left_out],
            limits=limits,
            warnings=record.warnings,
            unused=record.unused,
            doubts=record.doubts,
            passes_if_faulty=passes_if_faulty,
        )
        parts = {"Verdict": [verdict.headline] if verdict.headline else [], "Findings": findings}
        parts |= {"NOT checked": not_checked, "Warnings": record.warnings, "The beam": record.beam}
        parts |= {f"How {name} was read": lines for name, lines in record.accounts.items()}
        parts["Assumptions and limits"] = limits
        shown = record.show("summary", "", display.lists(record.title, parts))
        self._keep("summary", ".txt", f"{shown.text}\n".encode())
        self._keep("verdict", ".json", verdict.as_json())
        return shown

    def _flag_faults(self, cells: input_cells.InputCells) -> None:
        record = self._record
        for name, fault in cells.faults().items():
            if name not in record.unused:
                record.unused.append(name)
                self.warn(f"your value of {name} was NOT used: {fault}")
        if cells.sample.is_released:
            self.record(**_released.unrecorded(record))
            self._flag_changed(cells.sample.inputs, record.typed)
            for caution in _released.cautions(cells.sample):
                self.warn(caution)
            self._note_gauge(_released.gauge(cells.sample, record))

    def _note_gauge(self, findings: _gauge_tests.Findings) -> None:
        record = self._record
        for caution in findings.cautions:
            if caution not in record.warnings:
                self.warn(caution)
        record.doubts = list(findings.doubts)
        record.left_out = list(findings.untested)

    def save(self, folder: str | PathLike[str]) -> None:
        """Write what was kept. Differing files of an earlier run move to ``earlier/1``, ``2``, …

        Args:
            folder: Where to write.
        """
        values = pd.Series(list(self._record.inputs.values()), dtype=object)
        inputs = pd.DataFrame({"input": list(self._record.inputs), "value": values})
        self._keep("inputs", ".csv", _saving.csv_bytes(inputs))
        _saving.save(Path(folder).expanduser(), self._record.files)
        self._record.saved_in = str(folder)
        self._record.say(f"Saved in {folder}: {', '.join(self._record.files)}")

    def _keep(self, name: str, suffix: str, content: bytes) -> None:
        if not re.fullmatch(r"\w[\w -]*", name):
            raise ValueError(f"{name!r} cannot name a file: use letters, digits and hyphens")
        self._record.files[name + suffix] = content
        self._record.saved_in = None


def _can_draw(text: str) -> bool:
    """Whether the figures' fonts have every character of a text."""
    families = [font_manager.FontProperties(family=[own]) for own in plt.rcParams["font.family"]]
    fonts = [font_manager.get_font(font_manager.findfont(own)) for own in families]
    return all(
        any(font.get_char_index(ord(own)) for font in fonts) for own in text.replace("\n", "")
    )
