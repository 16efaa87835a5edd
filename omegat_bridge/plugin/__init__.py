"""Builds the OmegaT plugin from the Java sources that come with this package."""

import hashlib
import os
import shutil
import subprocess
import threading
import zipfile
from pathlib import Path

from atomic_writing import replacing
from omegat_bridge.errors import BridgeError

__all__ = ["plugin_jar"]

_SOURCES = Path(__file__).parent / "java"
_DEBIAN_OMEGAT = "/usr/share/omegat/OmegaT.jar"
_OMEGAT_VARIABLE = "WIKIPOST_OMEGAT_JAR"
_building = threading.Lock()


def plugin_jar(cache: Path) -> Path:
    """The plugin's jar, built in `cache` once for each version of its sources."""
    sources = sorted(path for path in _SOURCES.rglob("*") if path.is_file())
    jar = cache / f"wikipost-plugin-{_digest(sources)}.jar"
    with _building:
        if not jar.is_file():
            _build(sources, jar)
    return jar


def _digest(sources: list[Path]) -> str:
    digest = hashlib.sha256()
    for path in sources:
        digest.update(f"{_name(path, _SOURCES)}\0".encode() + path.read_bytes() + b"\0")
    return digest.hexdigest()[:16]


def _name(path: Path, root: Path) -> str:
    return path.relative_to(root).as_posix()


def _build(sources: list[Path], jar: Path) -> None:
    command = _compiler()
    try:
        jar.parent.mkdir(parents=True, exist_ok=True)
        # Another process may be building too, so the jar takes its name only when it is whole.
        with replacing(jar) as draft:
            classes = draft.with_name("classes")
            classes.mkdir()
            _compile([*command, "-d", classes, *(p for p in sources if p.suffix == ".java")])
            with zipfile.ZipFile(draft, "w") as archive:
                for name, content in _entries(sources, classes).items():
                    archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    except OSError as error:
        raise BridgeError(f"The OmegaT plugin cannot be built in {jar.parent}: {error}") from error


def _compiler() -> list[str | Path]:
    javac = shutil.which("javac")
    if javac is None:
        raise BridgeError(
            "Building the OmegaT plugin needs javac, from a JDK 11 or later. "
            "On Debian: apt-get install default-jdk-headless"
        )
    omegat = Path(os.environ.get(_OMEGAT_VARIABLE) or _DEBIAN_OMEGAT)
    if not omegat.is_file():
        raise BridgeError(
            f"Building the OmegaT plugin needs OmegaT, and there is no file {omegat}. "
            f"On Debian: apt-get install omegat. "
            f"Elsewhere, set {_OMEGAT_VARIABLE} to the path of OmegaT.jar."
        )
    # A run this short is over before Java's optimising compiler can repay its cost.
    brief = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"]
    return [javac, *brief, "--release", "8", "-encoding", "UTF-8", "-proc:none", "-cp", omegat]


def _compile(command: list[str | Path]) -> None:
    finished = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if finished.returncode:
        raise BridgeError(f"javac could not build the OmegaT plugin:\n{finished.stderr.strip()}")


def _entries(sources: list[Path], classes: Path) -> dict[str, bytes]:
    """The jar's files. The manifest sorts first, where Java's stream reader looks for it."""
    resources = {_name(p, _SOURCES): p.read_bytes() for p in sources if p.suffix != ".java"}
    compiled = {_name(p, classes): p.read_bytes() for p in classes.rglob("*.class")}
    return dict(sorted((resources | compiled).items()))
