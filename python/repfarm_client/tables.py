"""A study's result, with its tidy tables."""

from __future__ import annotations

import functools
from typing import Any, Mapping, Sequence

from .command import ask


class Tables:
    """What a study found.

    estimates, differences and observations have the columns of `repfarm export --table`. Each is
    a data frame, or without pandas a list of dicts. result is the whole result, as a dict.
    """

    def __init__(
        self, result: dict[str, Any], place: Sequence[str], variables: Mapping[str, str]
    ) -> None:
        self.result = result
        self.id: str = result["run"]["id"]
        self.verdict: str = result["verdict"]
        self._place = place
        self._variables = variables
        self.estimates, self.differences = self._export("estimates", "differences")

    @functools.cached_property
    def observations(self) -> Any:
        """Fetched when first used, since there may be millions."""
        return self._export("observations")[0]

    def _export(self, *names: str) -> list[Any]:
        arguments = ["export", self.id, "--format=json", "--table=" + ",".join(names)]
        tables = ask([*arguments, *self._place], self._variables)
        return [_table(tables[name]["columns"], tables[name]["data"]) for name in names]

    def __repr__(self) -> str:
        warnings = ["Warning: " + warning["message"] for warning in self.result["warnings"]]
        return "\n".join([f"Study {self.id}: {self.verdict}", *warnings])


def _table(columns: list[str], rows: list[list[Any]]) -> Any:
    try:
        import pandas
    except ImportError:
        return [dict(zip(columns, row)) for row in rows]
    frame = pandas.DataFrame(rows, columns=columns)
    # A column that holds nothing would otherwise not be one of numbers.
    return frame.astype({name: float for name in columns if rows and frame[name].isna().all()})
