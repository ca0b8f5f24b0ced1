"""Tries workers and clients against a real Apicurio registry, whose runner jar is the argument."""

import json
import sys
import urllib.error
import urllib.request
import uuid
from datetime import datetime, timedelta, timezone
from functools import cache
from http import HTTPStatus

import writers
from processes import JAR, ROOT, Processes, expect, get, held_port, run, wait_for

SUBJECTS = {"request": "requests", "result": "results", "progress": "progress"}
VERSIONS = (1, 2, 3)
# In the Confluent wire format, a zero byte and the schema's id come first.
ID_BYTES = 4
GUID_MARKER = b"\1"


@cache
def printed(message, version):
    return run("java", "-jar", JAR, "schema", message, f"--contract-version={version}")


class Registry:
    def __init__(self, processes, jar):
        port = held_port()
        processes.start("registry", "java", "-Dquarkus.http.host=127.0.0.1", f"-Dquarkus.http.port={port}",
                        "-jar", jar)
        self.url = f"http://127.0.0.1:{port}/apis/ccompat/v6"

    def call(self, path, body=None, method=None):
        return json.loads(get(urllib.request.Request(
            self.url + path, data=body and json.dumps(body).encode(), method=method,
            headers={"Content-Type": "application/vnd.schemaregistry.v1+json"})))

    def register(self, topic, schema_text):
        return self.call(f"/subjects/{topic}-value/versions", {"schema": schema_text})["id"]

    def version_ids(self, topic):
        path = f"/subjects/{topic}-value/versions"
        return [self.call(f"{path}/{version}")["id"] for version in self.call(path)]


class Installation:
    """One worker with topics of its own."""

    def __init__(self, processes, servers, registry, prefix, *flags):
        self.servers, self.registry, self.prefix = servers, registry, prefix
        processes.start(prefix, "java", "-jar", JAR, "worker", f"--bootstrap-servers={servers}",
                        f"--topic-prefix={prefix}", f"--schema-registry-url={registry.url}",
                        "--partitions=1", "--metrics-port=0", "--warm-up=0s", *flags)
        processes.await_line(prefix, r"(Took partitions)")

    def plan(self, schema_id, data):
        """Returns the id of the result's schema, and the result."""
        value = b"\0" + schema_id.to_bytes(ID_BYTES, "big") + data
        reply = writers.result_bytes(writers.exchange(self.servers, self.prefix, value))
        reply_id = int.from_bytes(reply[1:1 + ID_BYTES], "big")
        schema_text = self.registry.call(f"/schemas/ids/{reply_id}")["schema"]
        return reply_id, writers.decode(schema_text, reply[1 + ID_BYTES:])

    def check_each_version(self):
        ids = {message: self.registry.version_ids(f"{self.prefix}.{kind}") for message, kind in SUBJECTS.items()}
        expect(all(len(held) == len(VERSIONS) for held in ids.values()), f"the subjects hold {ids}")
        for version, request_id, result_id in zip(VERSIONS, ids["request"], ids["result"]):
            reply_id, result = self.plan(request_id, writers.encode(printed("request", version)))
            writers.expect_optimal(f"version {version}", result)
            expect(reply_id == result_id, f"version {version} was answered with the schema {reply_id}")

    def check_java_client(self, *flags):
        result = json.loads(run(
            "java", "-jar", JAR, "submit", ROOT / "worker/examples/shortage.json", "--format=json",
            f"--bootstrap-servers={self.servers}", f"--topic-prefix={self.prefix}",
            f"--schema-registry-url={self.registry.url}", *flags))
        expect(result["schedule"], f"the Java client got {result}")


def edited_request(name, **field):
    """The request's schema, with one field's attributes changed."""
    schema = json.loads(printed("request", VERSIONS[-1]))
    edited = next(one for one in schema["fields"] if one["name"] == name)
    del edited["default"]
    edited.update(field)
    return json.dumps(schema)


def check_registering_worker(installation):
    registry = installation.registry
    wait_for("the worker to register its schemas", lambda: registry.version_ids("planning.cancellations")
             and all(len(registry.version_ids(f"planning.{kind}")) >= len(VERSIONS) for kind in SUBJECTS.values()))
    installation.check_each_version()
    try:
        registry.register("planning.requests", edited_request("changeCost", type="string"))
        expect(False, "the registry does not enforce BACKWARD")
    except urllib.error.HTTPError as refusal:
        expect(refusal.code == HTTPStatus.CONFLICT, f"the registry answered {refusal}")
    print("a worker registers each version over the last under BACKWARD, and answers each in kind")

    installation.check_java_client()
    example = ROOT / "worker/examples/clients/node/submit-with-registry.js"
    writers.expect_optimal(example.name, json.loads(run("node", example, installation.servers, registry.url)))
    print("the Java client and the Node example get their schedules")


def check_other_writers(installation):
    def plan(schema_text, **changes):
        schema_id = installation.registry.register(f"writer-{uuid.uuid4()}", schema_text)
        return installation.plan(schema_id, writers.encode(schema_text, **changes))[1]

    nullable = edited_request("changeCost", type=["null", "double"])
    writers.expect_optimal("a nullable number", plan(nullable, changeCost=0.0))

    micros = edited_request("expiresAt", type=["null", {"type": "long", "logicalType": "timestamp-micros"}])
    now, hour = datetime.now(timezone.utc), timedelta(hours=1)
    writers.expect_optimal("an expiry to come", plan(micros, expiresAt=now + hour))
    late = plan(micros, expiresAt=now - hour)
    expect(late["stopReason"] == "EXPIRED", f"a past expiry in microseconds got {late}")

    letter = writers.exchange(installation.servers, installation.prefix, writers.encode(printed("request", VERSIONS[-1])),
                              {"__value_schema_id": GUID_MARKER + uuid.uuid4().bytes})
    expect(letter.topic().endswith(".dead-letters") and "no GUIDs" in str(letter.headers()),
           f"a GUID was answered with {letter.headers()}")
    print("a nullable number and an expiry in microseconds are read, and a GUID is a dead letter")


def check_registered_by_hand(processes, servers, registry):
    for message, kind in SUBJECTS.items():
        for version in VERSIONS:
            registry.register(f"by-hand.{kind}", printed(message, version))
    installation = Installation(processes, servers, registry, "by-hand", "--no-register-schemas")
    config = processes.folder / "client.properties"
    config.write_text("auto.register.schemas=false\n")
    installation.check_java_client(f"--kafka-config={config}")
    installation.check_each_version()
    print("with --no-register-schemas, what `fleetplan schema` prints is found")


def main():
    with Processes() as processes:
        registry = Registry(processes, sys.argv[1])
        processes.start("kafka", "java", "-jar", JAR, "dev", "--no-worker", "--port=0", "--partitions=1")
        servers = processes.await_line("kafka", r"ready at ([\d.]+:\d+)")
        wait_for("the registry", lambda: registry.call("/config", {"compatibility": "BACKWARD"}, "PUT"))

        installation = Installation(processes, servers, registry, "planning")
        check_registering_worker(installation)
        check_other_writers(installation)
        check_registered_by_hand(processes, servers, registry)


if __name__ == "__main__":
    main()
