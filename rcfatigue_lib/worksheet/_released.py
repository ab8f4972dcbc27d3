"""What a notebook forked from the first release does not tell its worksheet."""

import pandas as pd

from rcfatigue_lib.checking import Checked
from rcfatigue_lib.worksheet import _gauge_tests
from rcfatigue_lib.worksheet._record import Record
from rcfatigue_lib.worksheet._samples import Sample

_CAUTION = (
    "this notebook was forked from an earlier code check, which is UNSAFE for a bridge: its usual "
    "α_cc is 1.0, not 0.85, and it does not amplify loads near an expansion joint. Fork it again"
)


def cautions(sample: Sample) -> list[str]:
    return [_CAUTION] if sample.template == "code-check" else []


def unrecorded(record: Record) -> dict[str, object]:
    """The inputs that such a notebook uses, but does not record under their names."""
    has_read_a_file = any(name.endswith("_sha256") for name in record.inputs)
    names = ["national_factors", *["reader_options"] * has_read_a_file]
    return {name: record.typed[name] for name in names if name in record.typed}


def gauge(sample: Sample, record: Record) -> _gauge_tests.Findings:
    """The findings on the record that its code check has read for itself."""
    history = record.namespace.get("history")
    if sample.template == "code-check" and isinstance(history, pd.Series):
        return _gauge_tests.of_history(history, None)
    return _gauge_tests.Findings()


def verdict(sample: Sample, record: Record) -> Checked | None:
    """That of its code check, which gives the worksheet only sentences."""
    found = record.namespace.get("verdict")
    return found if sample.is_released and isinstance(found, Checked) else None
