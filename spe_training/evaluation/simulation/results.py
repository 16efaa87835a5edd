"""What a simulation found, as a table for people and as data for programs."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, astuple, dataclass
from statistics import mean

from spe_training.evaluation.simulation.charts import figures
from spe_training.evaluation.simulation.replay import Outcome
from spe_training.evaluation.simulation.study import Trial


@dataclass(frozen=True)
class Results:
    segments: int
    outcomes: Mapping[str, Outcome]
    trials: Sequence[Trial]

    def as_dict(self) -> dict[str, object]:
        rows = {
            name: {
                "ksmr": outcome.effort.ksmr,
                "ksmr_moves_only": outcome.effort.ksmr_moves_only,
                "keystrokes": outcome.effort.keystrokes,
                "mouse_actions": outcome.effort.mouse_actions,
                "characters": outcome.effort.characters,
                "ter": outcome.ter,
                "bleu": outcome.bleu,
                "confidence_auc": outcome.auc,
                "in_place": asdict(outcome.in_place),
            }
            for name, outcome in self.outcomes.items()
        }
        columns = {field: {name: rows[name][field] for name in rows} for field in rows["raw"]}
        return {"segments": self.segments, **columns, "samplers": list(map(asdict, self.trials))}

    def charts(self) -> dict[str, str]:
        """The samplers' charts as SVG, by file name."""
        return figures(self.trials)

    def describe(self) -> str:
        raw = self.outcomes["raw"].effort.ksmr
        rows = [["", "KSMR", "Against raw", "TER", "BLEU", "Confidence AUC"]]
        for name, outcome in self.outcomes.items():
            ksmr = outcome.effort.ksmr
            change = "" if name == "raw" else f"{ksmr / raw - 1:+.1%}"
            figures = _figure(outcome.ter), _figure(outcome.bleu), _figure(outcome.auc, 3)
            rows.append([name, f"{ksmr:.2%}", change, *figures])
        tables = [self._in_place_rows(), rows, *([self._sampler_rows()] if self.trials else [])]
        return "\n\n".join(map(_table, tables))

    def _in_place_rows(self) -> list[list[str]]:
        raw = self.outcomes["raw"]
        rows = [
            ["Actions for 100 characters", "Typing", "With completion", "With the menu", "Both"]
        ]
        for name, outcome in self.outcomes.items():
            counts = astuple(outcome.in_place)
            cells = [f"{100 * count / max(raw.effort.characters, 1):.1f}" for count in counts]
            changes = [f" ({count / raw.in_place.typing - 1:+.1%})" for count in counts]
            own = [cells[0], "", "", ""] if name == "raw" else map(str.__add__, cells, changes)
            rows.append([name, *own])
        return rows

    def _sampler_rows(self) -> list[list[str]]:
        rows = [["Sampler", "Supervised", "Test TER", "First BLEU", "Final BLEU", "KSMR"]]
        for trial in self.trials:
            row = [trial.sampler, f"{100 * trial.share:g}%"]
            row.append(_figure(mean(trial.test_ter) if trial.test_ter else None))
            if curves := trial.curves:
                row += map(_figure, (curves.initial_bleu, curves.final_bleu))
            rows.append([*row, f"{curves.ksmr:.2%}"] if curves else [*row, "", "", ""])
        return rows


def _figure(value: float | None, digits: int = 2) -> str:
    return "" if value is None else f"{value:.{digits}f}"


def _table(rows: Sequence[Sequence[str]]) -> str:
    """With its first column to the left, and without those that have only a heading."""
    names, *columns = (column for column in zip(*rows, strict=True) if any(column[1:]))
    padded = [[name.ljust(max(map(len, names))) for name in names]]
    padded += [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
    return "\n".join("  ".join(row).rstrip() for row in zip(*padded, strict=True))
