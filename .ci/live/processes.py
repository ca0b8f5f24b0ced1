"""Starts the processes of a check on loopback, waits for conditions, and stops them again."""

import os
import re
import socket
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "worker/target/fleetplan.jar"
PATIENCE_SECONDS = 120
# The caller's own settings must not reach the workers. Quick start-up matters more than speed.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("FLEETPLAN_")}
ENVIRONMENT["JDK_JAVA_OPTIONS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
_HELD = []


def expect(holds, complaint):
    if not holds:
        raise SystemExit(f"FAILED: {complaint}")


def wait_for(what, probe):
    """Returns the first answer of probe() that is true."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        try:
            if answer := probe():
                return answer
        except OSError:
            pass  # The server is not up yet.
        time.sleep(0.25)
    return expect(False, f"waited in vain for {what}")


def held_port():
    """A port for a server to bind, which the system gives to nobody else while this process lives.

    A connection that was accepted on it stays open. A server may bind it all the same, as after a restart.
    """
    with socket.create_server(("127.0.0.1", 0)) as listener:
        _HELD.extend([socket.create_connection(listener.getsockname()), listener.accept()[0]])
        return listener.getsockname()[1]


def get(url):
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(url, timeout=10) as response:
        return response.read().decode()


def run(*command, env=None, stdin=None):
    """Returns the output of a command that must succeed."""
    done = subprocess.run(command, env=ENVIRONMENT | (env or {}), input=stdin, text=True,
                          capture_output=True, timeout=PATIENCE_SECONDS)
    expect(done.returncode == 0, f"{command} ended with {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


class Processes:
    """On leaving, stops what it started, and shows the logs if the check failed."""

    def __enter__(self):
        self._temporary = tempfile.TemporaryDirectory(prefix="fleetplan-check-")
        self.folder = Path(self._temporary.name)
        self._running = {}
        return self

    def start(self, name, *command, env=None):
        with open(self.folder / f"{name}.log", "w") as log:
            self._running[name] = subprocess.Popen(
                command, env=ENVIRONMENT | (env or {}), cwd=self.folder, stdout=log, stderr=log)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def await_line(self, name, pattern):
        """Returns the pattern's first group, once the process has printed it."""
        def printed():
            expect(self._running[name].poll() is None, f"{name} ended early")
            return re.search(pattern, self.log(name))
        return wait_for(f"{name} to print {pattern}", printed).group(1)

    def stop(self, name):
        """Sends SIGTERM, and returns the exit status."""
        process = self._running[name]
        process.terminate()
        try:
            return process.wait(40)
        except subprocess.TimeoutExpired:
            process.kill()
            return process.wait()

    def kill(self, name):
        self._running[name].kill()
        self._running[name].wait()

    def __exit__(self, failure, *_):
        for name in reversed(self._running):
            self.stop(name)
            if failure:
                print(f"--- {name}", *self.log(name).splitlines()[-15:], sep="\n")
        self._temporary.cleanup()
