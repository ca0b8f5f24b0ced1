"""Runs the unindented `sh` blocks of docs/integration.md in one shell, on free ports.

Each line of the `text` blocks must then be in the output, in order. In them, ... stands for anything.
"""

import os
import re
import signal
import subprocess
import tempfile
from contextlib import suppress
from functools import cache

from processes import ENVIRONMENT, PATIENCE_SECONDS, ROOT, expect, held_port

PAGE = (ROOT / "docs/integration.md").read_text()
PORTS = r"\b(?:9092|9464|9465)\b"
# The page starts five servers, one after another.
TIME_LIMIT_SECONDS = 3 * PATIENCE_SECONDS


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S)
    expect(found, f"the page has no {language} blocks")
    return "".join(found)


@cache
def port_in_place_of(_written):
    return str(held_port())


def run_page():
    script = re.sub(PORTS, lambda port: port_in_place_of(port[0]), blocks("sh"))
    # Debian's Python has the packages.
    environment = ENVIRONMENT | {"PATH": f"/usr/bin:{os.environ['PATH']}", "no_proxy": "127.0.0.1"}
    with tempfile.TemporaryFile("w+") as log:
        shell = subprocess.Popen(["bash", "-e", "-c", script], cwd=ROOT, env=environment,
                                 stdout=log, stderr=log, start_new_session=True)
        try:
            with suppress(subprocess.TimeoutExpired):
                shell.wait(TIME_LIMIT_SECONDS)
        finally:
            # After a failure, the servers that the page started are still there.
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
        log.seek(0)
        output = log.read()
    expect(shell.wait() == 0, f"the commands ended with {shell.returncode}:\n{output}")
    return output


def main():
    output = run_page()
    unread = iter(output.splitlines())
    for shown in blocks("text").splitlines():
        pattern = ".*".join(map(re.escape, shown.split("...")))
        expect(any(re.fullmatch(pattern, line) for line in unread), f"{shown} is not in:\n{output}")
    print("the commands of docs/integration.md print what it shows")


if __name__ == "__main__":
    main()
