"""A client that knows only the frozen schemas of version 1, and counts the answers to what it sends."""

import io
import random
import uuid
from collections import defaultdict

import avro.io
import avro.schema
from confluent_kafka import Consumer, Producer, TopicPartition
from processes import ROOT, expect, wait_for

FROZEN = ROOT / "schemas/src/test/resources/v1"
PREFIX_BYTES = 10


class Message:
    def __init__(self, name):
        self.schema = avro.schema.parse((FROZEN / f"{name}.avsc").read_text())
        self.prefix = bytes.fromhex((FROZEN / f"{name}.hex").read_text())[:PREFIX_BYTES]

    def encode(self, datum):
        data = io.BytesIO()
        avro.io.DatumWriter(self.schema).write(datum, avro.io.BinaryEncoder(data))
        return self.prefix + data.getvalue()

    def decode(self, value):
        expect(value.startswith(self.prefix), f"a {self.schema.name} is not in version 1")
        return avro.io.DatumReader(self.schema).read(avro.io.BinaryDecoder(io.BytesIO(value[PREFIX_BYTES:])))


REQUEST, RESULT, PROGRESS, CANCEL = map(
    Message, ["PlanningRequest", "PlanningResult", "PlanningProgress", "CancelRequest"])


def fleet(name, vehicles, lines):
    """Quick trips are dear, so at 20 x 200 no search ends before it is cancelled."""
    chance = random.Random(1)

    def rate():
        time = chance.randint(1, 100)
        return {"time": time, "cost": 111 - time + chance.randint(-10, 10),
                "minTrips": 0, "maxTrips": None, "currentTrips": 0}

    return {
        "requestId": name, "changeCost": 0, "expiresAt": None,
        "lines": [{"id": f"L{line}", "trips": 1, "unservedCost": None} for line in range(lines)],
        "vehicles": [{"id": f"V{vehicle}", "availableTime": max(200, 40 * lines // vehicles), "fixedCost": 0,
                      "rates": {f"L{line}": rate() for line in range(lines)}} for vehicle in range(vehicles)],
        "options": {"timeLimitMs": 600_000, "gapTolerance": 0, "maxIterations": None, "algorithm": "HYBRID",
                    "refine": True, "populationSize": None, "seed": 0, "threads": 1}}


class Traffic:
    """Reads its topics from their start, so it also counts what was answered before it came."""

    def __init__(self, servers, prefix, sent=()):
        self.prefix, self.sent = prefix, list(sent)
        self.results, self.events = defaultdict(list), 0
        self.servers = {"bootstrap.servers": servers, "log_level": 0}
        self.producer = Producer(self.servers)
        self.consumer = Consumer(self.servers | {
            "group.id": str(uuid.uuid4()), "isolation.level": "read_committed", "enable.auto.commit": False})
        self.consumer.assign([TopicPartition(f"{prefix}.{kind}", 0, 0) for kind in ("results", "progress", "dead-letters")])

    def send(self, partition, endless=False):
        name = f"request-{len(self.sent)}"
        self.sent.append(name)
        self._produce("requests", REQUEST.encode(fleet(name, *((20, 200) if endless else (2, 2)))), partition)
        return name

    def cancel(self, name):
        self._produce("cancellations", CANCEL.encode({"requestId": name}), 0)

    def _produce(self, kind, value, partition):
        self.producer.produce(f"{self.prefix}.{kind}", value, partition=partition)
        expect(self.producer.flush(30) == 0, f"Kafka did not take a record for {kind}")

    def read(self):
        while records := self.consumer.consume(500, 0.05):
            for record in (record for record in records if not record.error()):
                expect(not record.topic().endswith("dead-letters"), f"a dead letter: {record.headers()}")
                if record.topic().endswith("results"):
                    result = RESULT.decode(record.value())
                    self.results[result["requestId"]].append(result)
                else:
                    PROGRESS.decode(record.value())
                    self.events += 1
        return self

    def await_results(self, names):
        wait_for(f"the results of {names}", lambda: all(self.read().results[name] for name in names))

    def committed(self, partition):
        member = Consumer(self.servers | {"group.id": f"{self.prefix}.workers"})
        try:
            return member.committed([TopicPartition(f"{self.prefix}.requests", partition)], 30)[0].offset
        finally:
            member.close()

    def expect_one_answer_each(self, partitions):
        """Once the group has committed all, a last request's result is behind any second answer."""
        for partition in range(partitions):
            _, end = self.consumer.get_watermark_offsets(TopicPartition(f"{self.prefix}.requests", partition), 30)
            wait_for(f"partition {partition} to be committed", lambda: self.committed(partition) == end)
        self.await_results([self.send(0)])
        expect(self.events, "no progress came")
        for name in self.sent:
            statuses = [result["status"] for result in self.results[name]]
            cancelled = [result["stopReason"] for result in self.results[name]] == ["CANCELLED"]
            expect(statuses == ["OPTIMAL"] or cancelled, f"{name} was answered {statuses}")

    def close(self):
        self.consumer.close()
