"""Tries release 1, built in the folder that is the argument, against today's build."""

import json
import re
import sys
from pathlib import Path

from processes import JAR, ROOT, Processes, expect, get, run, wait_for
from traffic import Traffic

RELEASE = Path(sys.argv[1])
OLD, NEW = RELEASE / "worker/target/fleetplan.jar", JAR
PROGRAM = Path(__file__).with_name("ReleasedProgram.java")
PARTITIONS = 2
EXACTLY = ["--gap=0", "--max-iterations=3", "--time-limit=1m"]


def fleetplan(jar, *arguments):
    return run("java", "-jar", jar, *arguments)


def expect_kept(what, old, new):
    expect(old, f"release 1 seems to have no {what}")
    expect(set(old) <= set(new), f"these {what} of release 1 are gone: {sorted(set(old) - set(new))}")


def check_flags_and_variables():
    commands = re.findall(r"^  (\w+)  ", fleetplan(OLD, "--help").split("Commands:")[1].split("Examples:")[0], re.M)
    expect("worker" in commands, f"release 1's help lists only {commands}")
    for command in commands:
        old, new = (re.findall(r"^ +(?:(-\w), )?(--[\w\[\]-]+)", fleetplan(jar, command, "--help"), re.M)
                    for jar in (OLD, NEW))
        expect_kept(f"flags of {command}", old, new)
    # WorkerSettingsTest holds this page to what the worker reads.
    old, new = (re.findall(r"`(--[\w-]+)` \| `(FLEETPLAN_\w+)`", (root / "docs/settings.md").read_text())
                for root in (RELEASE, ROOT))
    expect_kept("variables", old, new)
    print(f"all flags of {len(commands)} commands and all {len(old)} variables are still there")


def check_schemas():
    for word in ("request", "result", "progress"):
        kept = ROOT / f"schemas/src/main/resources/io/fleetplan/v1/Planning{word.title()}.avsc"
        expect(json.loads(fleetplan(OLD, "schema", word)) == json.loads(kept.read_text()),
               f"{kept} is not what release 1 registers")


def check_files(folder):
    examples = RELEASE / "worker/examples"
    small = [examples / name for name in ("breakdown.json", "depot.csv", "fleet-sizing.json", "shortage.json")]
    old, new = ([json.loads(line)["totalCost"] for line in fleetplan(jar, "solve", *small, "--format=json", *EXACTLY).splitlines()]
                for jar in (OLD, NEW))
    expect(old == new, f"release 1's examples cost {old}, and today {new}")
    for name, *flags in [("plan.json", "--format=json"), ("plan.csv", "--format=csv"),
                         ("semicolons.csv", "--format=csv", "--semicolons")]:
        (folder / name).write_text(fleetplan(OLD, "solve", small[-1], *flags, *EXACTLY))
        expect(": valid" in fleetplan(NEW, "check", small[-1], folder / name), f"check refuses {name}")
        again = json.loads(fleetplan(NEW, "solve", small[-1], "--from", folder / name, "--change-cost=1000",
                                     "--format=json", *EXACTLY))
        expect((again["totalCost"], again["changes"]) == (old[-1], []), f"replanning from {name} gave {again}")
    print("release 1's request and result files open")


def start_dev(processes, name, jar):
    processes.start(name, "java", "-jar", jar, "dev", "--data-dir=data", "--port=0", "--partitions=1",
                    "--slots=2", "--metrics-port=0")
    return processes.await_line(name, r"ready at ([\d.]+:\d+)")


def check_data_folder(processes):
    """Leaves today's dev running, and returns its address."""
    servers = start_dev(processes, "old-dev", OLD)
    before = Traffic(servers, "planning")
    overtaken, *quick = [before.send(0, endless=index == 0) for index in range(4)]
    before.await_results(quick)
    # Only the commit's metadata says that the later three have their answers.
    expect(before.committed(0) == 0, "the long request was not left open")
    stored = json.loads(fleetplan(OLD, "result", quick[0], "--bootstrap-servers", servers, "--format=json"))
    before.close()
    processes.stop("old-dev")

    servers = start_dev(processes, "new-dev", NEW)
    read = json.loads(fleetplan(NEW, "result", quick[0], "--bootstrap-servers", servers, "--format=json"))
    expect(contains(read, stored), f"release 1 stored {stored}, and today reads {read}")
    after = Traffic(servers, "planning", before.sent)
    after.await_results([after.send(0)])
    after.cancel(overtaken)
    after.expect_one_answer_each(1)
    after.close()
    print("release 1's data folder opens, with its results and its offset metadata")
    return servers


def contains(new, old):
    if isinstance(old, dict):
        return all(key in new and contains(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(contains, new, old))
    return new == old


class Group:
    """Two workers, set by release 1's variables, which are replaced one at a time."""

    PREFIX = "rolling"

    def __init__(self, processes, servers):
        self.processes, self.servers = processes, servers
        self.running, self.addresses, self.starts = {}, {}, 0

    def replace(self, worker, jar):
        if worker in self.running:
            expect(self.processes.stop(self.running[worker]) == 0, f"{worker} did not exit with 0")
        self.starts += 1
        name = self.running[worker] = f"{worker}-start-{self.starts}"
        self.processes.start(name, "java", "-jar", jar, "worker", env={
            "FLEETPLAN_BOOTSTRAP_SERVERS": self.servers, "FLEETPLAN_TOPIC_PREFIX": self.PREFIX,
            "FLEETPLAN_WORKER_ID": worker, "FLEETPLAN_PARTITIONS": str(PARTITIONS), "FLEETPLAN_SLOTS": "3",
            "FLEETPLAN_GRACE_PERIOD": "500ms", "FLEETPLAN_METRICS_PORT": "0"})
        address = self.addresses[worker] = self.processes.await_line(name, r"(http://127\.0\.0\.1:\d+)")
        for route in ("/health/live", "/health/ready"):
            wait_for(f"{name} to pass {route}", lambda: get(address + route))

    def await_shared(self):
        for worker, address in self.addresses.items():
            wait_for(f"{worker} to own a partition", lambda: re.search(
                r"^fleetplan_partitions_assigned 1\b", get(address + "/metrics"), re.M))

    def series(self):
        """Each metric's type, and each of fleetplan's own series with its labels."""
        page = get(self.addresses["worker-0"] + "/metrics")
        types = re.findall(r"^# TYPE (?!jvm_gc_(?:pause|concurrent))(.*)", page, re.M)  # Those come with the first collection.
        return types + re.findall(r"^(fleetplan_\S+) ", page, re.M)


def check_program(classes, jar, servers):
    """Returns the bytes of the program's request."""
    outcome, request = run("java", "-cp", f"{classes}:{jar}", PROGRAM.stem, servers, Group.PREFIX).split("\n")[-3:-1]
    expect(outcome == "OPTIMAL 9.0", f"with {jar}, a program of release 1 got {outcome}")
    return request


def check_rolling_upgrade(processes, servers):
    classes = processes.folder / "program"
    run("javac", "-proc:none", "-cp", NEW, "-d", processes.folder / "recompiled", PROGRAM)
    run("javac", "-proc:none", "-cp", OLD, "-d", classes, PROGRAM)
    group = Group(processes, servers)
    group.replace("worker-0", OLD)
    group.replace("worker-1", OLD)
    group.await_shared()
    traffic = Traffic(servers, Group.PREFIX)

    def overtake():
        return [traffic.send(index % PARTITIONS) for index in range(10)]

    def roll(jar):
        """A long request holds each partition open, so every handover rests on the metadata."""
        endless = [traffic.send(partition, endless=True) for partition in range(PARTITIONS)]
        traffic.await_results(overtake())
        for worker in ("worker-0", "worker-1"):
            in_flight = overtake()
            group.replace(worker, jar)
            in_flight += overtake()
            group.await_shared()
            traffic.await_results(in_flight + overtake())
        expect(not any(traffic.results[name] for name in endless), "a long request ended early")
        for name in endless:
            traffic.cancel(name)
        traffic.await_results(endless)

    old_series = group.series()
    written_today = check_program(classes, NEW, servers)
    print("today's Java client works with release 1's workers")
    roll(NEW)
    expect_kept("metrics", old_series, group.series())
    expect(check_program(classes, OLD, servers) == written_today, "the two clients write other bytes")
    print(f"release 1's Java client works with today's workers, and its {len(old_series)} metric lines are there")
    roll(OLD)
    traffic.expect_one_answer_each(PARTITIONS)
    traffic.close()
    print(f"each of {len(traffic.sent)} requests was answered once, in version 1, across an upgrade and a roll-back")


def main():
    check_flags_and_variables()
    check_schemas()
    with Processes() as processes:
        check_files(processes.folder)
        check_rolling_upgrade(processes, check_data_folder(processes))


if __name__ == "__main__":
    main()
