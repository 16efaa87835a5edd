"""Building the plugin, and its bundles of strings."""

import re
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from importlib.resources import files

import pytest

from omegat_bridge import BridgeError
from omegat_bridge.plugin import plugin_jar
from tests.omegat_bridge.plugin_driver import OMEGAT

SOURCES = files("omegat_bridge.plugin") / "java/org/wikipost/omegat"
JAVA_8 = 52
needs_tools = pytest.mark.skipif(
    not (OMEGAT.is_file() and shutil.which("javac")),
    reason="needs Debian's omegat and default-jdk-headless",
)


def bundle(name):
    lines = (SOURCES / f"{name}.properties").read_text("utf-8").splitlines()
    return dict(line.split("=", 1) for line in lines if not line.startswith("#"))


@needs_tools
def test_plugin_is_built_once_and_for_java_8(tmp_path, monkeypatch):
    with ThreadPoolExecutor(4) as pool:
        (jar,) = set(pool.map(plugin_jar, [tmp_path / "cache"] * 4))
    assert list(jar.parent.iterdir()) == [jar]
    with zipfile.ZipFile(jar) as archive:
        names = archive.namelist()
        assert {archive.read(name)[7] for name in names if name.endswith(".class")} == {JAVA_8}
    assert names[0] == "META-INF/MANIFEST.MF"
    monkeypatch.setenv("PATH", "")
    assert plugin_jar(jar.parent) == jar


@needs_tools
@pytest.mark.parametrize(
    ("variable", "value", "advice"),
    [
        ("PATH", "", "apt-get install default-jdk-headless"),
        ("WIKIPOST_OMEGAT_JAR", "absent.jar", "no file absent.jar.*apt-get install omegat"),
        ("WIKIPOST_OMEGAT_JAR", __file__, "javac could not build"),
    ],
)
def test_plugin_build_says_what_is_missing(tmp_path, monkeypatch, variable, value, advice):
    monkeypatch.setenv(variable, value)
    with pytest.raises(BridgeError, match=advice):
        plugin_jar(tmp_path / "cache")
    assert not list(tmp_path.glob("cache/*"))


def test_plugin_strings_are_those_that_its_code_uses():
    code = "".join(p.read_text("utf-8") for p in SOURCES.iterdir() if p.name.endswith(".java"))
    english = bundle("texts")
    groups = "|".join({key.partition(".")[0] for key in english if "." in key})
    named = set(re.findall(rf'"((?:{groups})\.[\w.]*)"', code)) - {"settings.json"}
    named |= set(re.findall(r'Texts\.get\("([\w.]+)"', code))
    families = tuple(name for name in named if name.endswith("."))
    assert named - set(families) == {key for key in english if not key.startswith(families)}


@pytest.mark.parametrize("language", ["es", "ca", "eu"])
def test_plugin_translations_have_every_string_and_placeholder(language):
    def placeholders(name):
        return {key: sorted(re.findall(r"%\S?\$?s?", text)) for key, text in bundle(name).items()}

    assert placeholders(f"texts_{language}") == placeholders("texts")
