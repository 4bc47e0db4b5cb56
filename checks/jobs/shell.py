"""Runs commands, and says where things are."""

import fcntl
import os
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

CHECKS = Path(__file__).resolve().parent.parent
ROOT = CHECKS.parent
OUT = ROOT / "target" / "checks"


class Failure(Exception):
    """A promise is broken, or could not be checked."""


class Skipped(Exception):
    """This machine lacks something that no installation can give it."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Failure(message)


def attempt(
    *command: str | Path, env: Mapping[str, str] | None = None, stdin: str = ""
) -> subprocess.CompletedProcess[str]:
    """Runs `command` at the root of the project, with `env` added to the environment."""
    try:
        return subprocess.run(
            command,
            cwd=ROOT,
            env={**os.environ, **(env or {})},
            input=stdin,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
    except FileNotFoundError:
        raise Failure(f"{command[0]} is missing: run checks/install") from None


def run(*command: str | Path, env: Mapping[str, str] | None = None, stdin: str = "") -> str:
    """The output of a command that must succeed."""
    done = attempt(*command, env=env, stdin=stdin)
    tail = f"{done.stdout[-3000:]}{done.stderr[-6000:]}"
    words = " ".join(map(str, command))
    require(done.returncode == 0, f"`{words}` exited with {done.returncode}\n{tail}")
    return done.stdout


@contextmanager
def exclusive(name: str) -> Iterator[Path]:
    """A folder for build products, which no other job enters meanwhile."""
    folder = OUT / name
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield folder


def listed(lines: Iterable[object]) -> str:
    """The first of `lines`, indented."""
    texts = [f"\n    {line}" for line in lines]
    more = f"\n    and {len(texts) - 30} more" if len(texts) > 30 else ""
    return "".join(texts[:30]) + more
