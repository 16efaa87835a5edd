"""Fixtures for driving the application as a user does."""

import sys
from dataclasses import dataclass

import pytest

from omegat_bridge import format_tmx
from wikipost.cli import main


@dataclass(frozen=True)
class Outcome:
    code: int
    out: str
    err: str

    @property
    def error(self):
        """The one message that a failed command must leave."""
        assert self.code != 0
        assert self.out == ""
        assert self.err.count("Error: ") == 1
        return self.err.partition("Error: ")[2]


@pytest.fixture
def wikipost(capsys, monkeypatch, tmp_path):
    """Run a command in the test's folder. Anything but a clean exit fails the test."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        (tmp_path / "stdin").write_bytes(stdin)
        with (tmp_path / "stdin").open(encoding="utf-8") as file, monkeypatch.context() as patch:
            patch.setattr(sys, "stdin", file)
            with pytest.raises(SystemExit) as stop:
                main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def configure(home):
    """Add tables to the settings."""

    def add(toml):
        with (home / "wikipost.toml").open("a", encoding="utf-8") as settings:
            settings.write(f"\n{toml}\n")

    return add


@pytest.fixture
def save_translations():
    """Write a project's memory where OmegaT saves it."""

    def save(project, translations):
        (project / "omegat" / "project_save.tmx").write_bytes(
            format_tmx(translations.items(), "es", "ca")
        )

    return save
