"""Has real OmegaT translate a project, in its console mode."""

import subprocess
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from omegat_bridge import format_tmx
from sandbox.mediawiki import SandboxError


def post_edit(project: Path, translations: Mapping[str, str], languages: tuple[str, str]) -> None:
    """Stand in for a volunteer: OmegaT takes what is in tm/auto as if it had been typed."""
    typed = project / "tm" / "auto" / "post-edits.tmx"
    typed.parent.mkdir(exist_ok=True)
    typed.write_bytes(format_tmx(translations.items(), *languages))
    run_omegat(project)


def run_omegat(project: Path, *options: str) -> None:
    """Open a project and create its translated documents."""
    with TemporaryDirectory() as config:
        # Debian's launcher splits its arguments at spaces, so the project is named as ".".
        command = ["omegat", ".", f"--config-dir={config}", "--mode=console-translate", *options]
        finished = subprocess.run(
            command, cwd=project, capture_output=True, text=True, errors="replace", timeout=180
        )
    if finished.returncode or not any((project / "target").iterdir()):
        raise SandboxError(f"OmegaT failed on {project}:\n{finished.stdout}{finished.stderr}")
