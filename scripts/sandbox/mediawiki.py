"""Real MediaWiki editions on loopback, for the tests and the demo."""

import json
import os
import re
import secrets
import shutil
import sqlite3
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from sandbox.debian import packaged

MEDIAWIKI = Path(os.environ.get("MW_INSTALL_PATH") or packaged("mediawiki", "usr/share/mediawiki"))
EXTENSIONS = ("Cite", "ParserFunctions", "TemplateData")
PHP_FILES = Path(__file__).resolve().with_name("php")
ACCOUNT = "Volunteer"
APPLICATION = "wikipost"


class SandboxError(RuntimeError):
    """MediaWiki is not installed, or one of its programs failed."""


@dataclass(frozen=True)
class LocalWiki:
    """A running edition, and the bot password of an ordinary account on it."""

    code: str
    folder: Path
    url: str
    password: str = field(repr=False)
    user: str = f"{ACCOUNT}@{APPLICATION}"

    @property
    def api(self) -> str:
        return f"{self.url}/api.php"

    @property
    def database(self) -> Path:
        return self.folder / "data" / "wiki.sqlite"

    def put(self, pages: Mapping[str, str]) -> None:
        """Save wikitext under each title as the administrator, replacing what was there."""
        _php(self.folder, PHP_FILES / "put.php", stdin=json.dumps(list(pages.items())))

    def maintain(self, script: str, *arguments: str, stdin: str = "") -> None:
        """Run one of MediaWiki's maintenance scripts, such as `protect.php`."""
        _php(self.folder, MEDIAWIKI / "maintenance" / script, *arguments, stdin=stdin)

    def configure(self, php: str) -> None:
        """Add PHP statements to the edition's settings, from the next request on."""
        with _settings(self.folder).open("a", encoding="utf-8") as settings:
            settings.write(f"{php}\n")

    @contextmanager
    def configured(self, php: str) -> Iterator[None]:
        """Add PHP statements to the edition's settings until the block ends."""
        before = _settings(self.folder).read_bytes()
        self.configure(php)
        try:
            yield
        finally:
            _settings(self.folder).write_bytes(before)

    def add_filter(self, name: str, pattern: str, action: str, message: str = "") -> None:
        """Add an AbuseFilter rule to "warn" or "disallow", with the page MediaWiki:`message`."""
        row = {
            "af_pattern": pattern,
            "af_public_comments": name,
            "af_actions": action,
            "af_timestamp": "20200101000000",
            # The author's columns differ between versions.
            "af_user": 1,
            "af_user_text": "Admin",
            "af_actor": 1,
        }
        with closing(sqlite3.connect(self.database)) as database, database:
            known = database.execute("PRAGMA table_info(abuse_filter)")
            columns = [column[1] for column in known if column[1] in row]
            names, values = ", ".join(columns), ", ".join(f":{column}" for column in columns)
            added = database.execute(f"INSERT INTO abuse_filter ({names}) VALUES ({values})", row)
            database.execute(
                "INSERT INTO abuse_filter_action VALUES (?, ?, ?)",
                (added.lastrowid, action, message),
            )


@contextmanager
def local_wikis(
    folder: Path, codes: Sequence[str], *, extensions: Sequence[str] = ()
) -> Iterator[dict[str, LocalWiki]]:
    """Serve a new, empty edition for each code; each knows the others as interlanguage links.

    Each lives in `folder / code`, where an edition from an earlier run is replaced.
    """
    if not shutil.which("php") or not (MEDIAWIKI / "api.php").is_file():
        raise SandboxError(
            f"local wikis need PHP and MediaWiki in {MEDIAWIKI} (or $MW_INSTALL_PATH); "
            "on Debian, scripts/setup fetches them"
        )
    folder = folder.resolve()
    (folder / "opcache").mkdir(parents=True, exist_ok=True)
    # MediaWiki takes a password for a bot password only if it is 32 or more of [0-9a-w].
    password = secrets.token_hex(16)
    with ExitStack() as servers:
        wikis = {
            code: LocalWiki(
                code, folder / code, servers.enter_context(_serve(folder / code)), password
            )
            for code in codes
        }
        with ThreadPoolExecutor() as pool:
            for job in [pool.submit(_install, wiki, wikis, extensions) for wiki in wikis.values()]:
                job.result()
        yield wikis


@contextmanager
def _serve(folder: Path) -> Iterator[str]:
    """Start PHP's web server on a port of its own choice, and yield its address."""
    log = folder / "server.log"
    if log.exists():
        shutil.rmtree(folder)
    folder.mkdir()
    # The shell stops PHP when its input ends, so no server outlives even a killed parent.
    watchdog = ["sh", "-c", '"$@" & read -r _; kill $!; wait', "sh"]
    # PHP 8.2's server can crash in a later request once it has read from the file cache.
    php = [*_interpreter(folder), "-dopcache.file_cache="]
    command = [*watchdog, *php, "-S", "127.0.0.1:0", "-t", str(MEDIAWIKI)]
    with log.open("wb") as output:
        server = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            env=_environment(folder),
            start_new_session=True,
        )
    try:
        yield _announced_address(log)
    finally:
        server.communicate(b"\n")


def _announced_address(log: Path) -> str:
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        if found := re.search(r"\((http://127\.0\.0\.1:\d+)\)", log.read_text(errors="replace")):
            return found[1]
        time.sleep(0.02)
    raise SandboxError(f"PHP's web server did not start: {log.read_text(errors='replace')}")


def _install(wiki: LocalWiki, family: Mapping[str, LocalWiki], extensions: Sequence[str]) -> None:
    wiki.maintain(
        "install.php",
        "--dbtype=sqlite",
        "--dbname=wiki",
        f"--dbpath={wiki.database.parent}",
        f"--confpath={wiki.folder}",
        f"--lang={wiki.code}",
        f"--server={wiki.url}",
        "--scriptpath=",
        f"--pass={secrets.token_hex(16)}",
        "--skins=Vector",
        f"--extensions={','.join([*EXTENSIONS, *extensions])}",
        "Wikipedia",
        "Admin",
    )
    wiki.configure("require getenv( 'SANDBOX_PHP' ) . '/settings.php';")
    with closing(sqlite3.connect(wiki.database)) as database, database:
        database.executemany(
            "REPLACE INTO interwiki (iw_prefix, iw_url, iw_api, iw_wikiid, iw_local)"
            " VALUES (?, ?, '', '', 1)",
            [(code, f"{other.url}/index.php/$1") for code, other in family.items()],
        )
    wiki.maintain("createAndPromote.php", ACCOUNT, secrets.token_hex(16))
    wiki.maintain(
        "createBotPassword.php",
        f"--appid={APPLICATION}",
        "--grants=basic,editpage,createeditmovepage",
        ACCOUNT,
        wiki.password,
    )


def _php(folder: Path, script: Path, *arguments: str, stdin: str) -> None:
    finished = subprocess.run(
        [*_interpreter(folder), str(script), *arguments],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=_environment(folder),
    )
    if finished.returncode:
        raise SandboxError(f"{script.name} failed in {folder}:\n{finished.stdout}{finished.stderr}")


def _interpreter(folder: Path) -> list[str]:
    """PHP, set to compile MediaWiki once for the scripts of all the editions."""
    return [
        "php",
        "-dopcache.enable_cli=1",
        f'-dopcache.file_cache="{folder.parent / "opcache"}"',
        "-dopcache.revalidate_freq=0",
        "-ddisplay_errors=stderr",
    ]


def _environment(folder: Path) -> dict[str, str]:
    return {
        "PATH": os.environ.get("PATH", os.defpath),
        "LC_ALL": "C.UTF-8",
        "MW_INSTALL_PATH": str(MEDIAWIKI),
        "MW_CONFIG_FILE": str(_settings(folder)),
        "SANDBOX_PHP": str(PHP_FILES),
    }


def _settings(folder: Path) -> Path:
    return folder / "LocalSettings.php"
