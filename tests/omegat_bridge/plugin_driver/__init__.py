"""Runs real OmegaT on a virtual screen, and works it as a volunteer would."""

import json
import os
import select
import shutil
import subprocess
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

OMEGAT = Path("/usr/share/omegat/OmegaT.jar")
PATIENCE = 120
_BRIEF = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
_PREFERENCES = """\
<?xml version="1.0" encoding="UTF-8"?>
<omegat><preference version="1.0">
<ac_show_suggestions_automatically>true</ac_show_suggestions_automatically>
<project_files_show_on_load>false</project_files_show_on_load>
<screen_x>0</screen_x><screen_y>0</screen_y>
<screen_width>1100</screen_width><screen_height>700</screen_height>
</preference></omegat>
"""


def until(condition, describe=lambda: ""):
    """The condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited in vain\n{describe()}"
        time.sleep(0.1)
    return value


@contextmanager
def virtual_screen():
    """Yield the name of a new X display."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset"]
    command += ["-screen", "0", "1100x700x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


class OmegaT:
    def __init__(self, home, display, plugin):
        self.home = home
        self.config = home / "config"
        self.log = home / "stderr"
        self.language = None
        self._display = display
        self._process = None
        (self.config / "plugins").mkdir(parents=True)
        (self.config / "omegat.prefs").write_text(_PREFERENCES)
        shutil.copy(plugin, self.config / "plugins" / "wikipost.jar")
        self._add_driver(plugin)

    def _add_driver(self, plugin):
        source = Path(__file__).with_name("Driver.java")
        options = [f"-J{option}" for option in _BRIEF]
        options += ["-proc:none", "-cp", f"{OMEGAT}:{plugin}", "-d", self.home]
        subprocess.run(["javac", *options, source], check=True)
        with zipfile.ZipFile(self.config / "plugins" / "driver.jar", "w") as jar:
            jar.writestr("META-INF/MANIFEST.MF", "OmegaT-Plugins: org.wikipost.omegat.Driver\n")
            for path in (self.home / "org").rglob("*.class"):
                jar.write(path, path.relative_to(self.home))

    def start(self, language="en"):
        self.kill()
        command = [
            *("java", *_BRIEF, "-ea:org.wikipost..."),
            # No name resolves, so OmegaT cannot reach an outside host.
            f"-Djdk.net.hosts.file={os.devnull}",
            *(f"-Duser.home={self.home}", f"-Duser.language={language}"),
            *("-jar", OMEGAT, f"--config-dir={self.config}"),
        ]
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                bufsize=0,
                env={"PATH": os.environ["PATH"], "DISPLAY": self._display, "LC_ALL": "C.UTF-8"},
            )
        self.language = language
        self.see(started=True)

    def kill(self):
        """End it as a power cut would."""
        if self._process:
            with self._process as process:
                process.kill()
        self._process = self.language = None

    def do(self, action, what="", **details):
        command = json.dumps({"do": action, "what": str(what), **details})
        self._process.stdin.write(command.encode() + b"\n")
        line = b""
        while not line.startswith(b"driver "):
            ready = select.select([self._process.stdout], [], [], PATIENCE)[0]
            line = self._process.stdout.readline() if ready else b""
            assert line, f"OmegaT did not answer {action} {what}\n{self._log_tail()}"
        return json.loads(line.removeprefix(b"driver "))

    def look(self):
        return self.do("look")

    def see(self, **wanted):
        """Wait for a screen where each thing equals its value, or holds it if it is a text."""

        def shown():
            seen = self.look()
            found = all(_fits(seen.get(name), value) for name, value in wanted.items())
            return found and not seen["busy"] and seen

        seen = until(shown, lambda: f"for {wanted}\nin {self.look()}\n{self._log_tail()}")
        if folder := os.environ.get("WIKIPOST_SCREENSHOTS"):
            self.do("photograph", Path(folder, f"{time.time():.2f}.png"))
        return seen

    def answer(self, text, button, **fields):
        """Wait for a dialog that says `text`, fill in fields by their labels, and press."""
        seen = self.see(dialog=text)
        for label, value in fields.items():
            self.do("fill", label, text=str(value))
        self.do("press", button)
        return seen

    def confirm(self, segment, text):
        self.do("goto", segment)
        self.do("replace", text)
        self.do("key", "ESCAPE")
        self.read(text)
        self.do("key", "ENTER")

    def read(self, text):
        """Stay as long as a fast reader would: a hastier confirmation teaches nothing."""
        words = len(text.split())
        time.sleep(words / 7 if words > 4 else 0)

    def _log_tail(self):
        return self.log.read_text(errors="replace")[-3000:]


def _fits(found, wanted):
    return wanted in (found or "") if wanted and isinstance(wanted, str) else found == wanted
