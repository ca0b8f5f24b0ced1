"""Tries workers against Kafka 2.8 with ZooKeeper. The argument is the folder of their jars."""

import sys

from confluent_kafka.admin import AdminClient, NewPartitions, NewTopic
from processes import JAR, Processes, expect, held_port, run, wait_for
from traffic import Traffic

CLASS_PATH = f"{sys.argv[1]}/*"
REQUESTS = "planning.requests"


def start_broker(processes):
    def start(name, main, settings):
        file = processes.folder / f"{name}.properties"
        file.write_text("".join(f"{key}={value}\n" for key, value in settings.items()))
        processes.start(name, "java", "-Xmx512m", "-cp", CLASS_PATH, main, file)

    keeper_port, servers = held_port(), f"127.0.0.1:{held_port()}"
    start("zookeeper", "org.apache.zookeeper.server.ZooKeeperServerMain", {
        "dataDir": "zookeeper", "clientPortAddress": "127.0.0.1", "clientPort": keeper_port,
        "admin.enableServer": "false"})
    processes.await_line("zookeeper", r"(binding to port)")
    start("kafka", "kafka.Kafka", {
        "log.dirs": "kafka", "listeners": f"PLAINTEXT://{servers}", "zookeeper.connect": f"127.0.0.1:{keeper_port}",
        "auto.create.topics.enable": "false", "group.initial.rebalance.delay.ms": 0,
        "offsets.topic.replication.factor": 1, "offsets.topic.num.partitions": 1,
        "transaction.state.log.replication.factor": 1, "transaction.state.log.min.isr": 1,
        "transaction.state.log.num.partitions": 1})
    processes.await_line("kafka", r"KafkaServer id=\d+\] (started)")
    return servers


def start_worker(processes, servers, name, *flags):
    """Every start has the same id, and a session that outlasts a restart."""
    config = processes.folder / "worker.properties"
    config.write_text("session.timeout.ms=120000\n")
    processes.start(name, "java", "-jar", JAR, "worker", f"--bootstrap-servers={servers}", "--worker-id=only",
                    f"--kafka-config={config}", "--partitions=1", "--slots=2", "--metrics-port=0",
                    "--warm-up=0s", "--grace-period=0s", *flags)
    processes.await_line(name, r"(Took partitions)")


def check_handover(processes, servers, traffic):
    endless = traffic.send(0, endless=True)
    wait_for("the search to start", lambda: traffic.read().events)
    traffic.await_results([traffic.send(0) for _ in range(5)])
    expect(processes.stop("first") == 0, "the worker did not exit with 0")
    start_worker(processes, servers, "second")
    processes.await_line("second", r"(Carrying on from a checkpoint)")
    run("java", "-jar", JAR, "cancel", endless, f"--bootstrap-servers={servers}")
    traffic.await_results([endless])
    print("a search carries on after SIGTERM, and can be cancelled")


def check_partition_added_after_a_restart(processes, servers, traffic, admin):
    processes.kill("second")
    start_worker(processes, servers, "third", "--no-create-topics")
    admin.create_partitions([NewPartitions(REQUESTS, 2)])[REQUESTS].result()
    wait_for("the new partition", lambda: len(traffic.producer.list_topics(REQUESTS, 10).topics[REQUESTS].partitions) == 2)
    traffic.await_results([traffic.send(1)])
    traffic.expect_one_answer_each(2)
    print("a partition that is added after a restart under the same id is read")


def check_recreated_topic(servers, traffic, admin):
    admin.delete_topics([REQUESTS])[REQUESTS].result()
    wait_for("the new topic", lambda: not admin.create_topics([NewTopic(REQUESTS, 2, 1)])[REQUESTS].exception())
    fresh = Traffic(servers, "planning", traffic.sent)
    fresh.await_results([fresh.send(index % 2) for index in range(30)])
    fresh.expect_one_answer_each(2)
    fresh.close()
    print(f"a topic that is created again is read from its start; all {len(fresh.sent)} requests have one answer")


def main():
    with Processes() as processes:
        servers = start_broker(processes)
        start_worker(processes, servers, "first")
        traffic, admin = Traffic(servers, "planning"), AdminClient({"bootstrap.servers": servers})
        check_handover(processes, servers, traffic)
        check_partition_added_after_a_restart(processes, servers, traffic, admin)
        check_recreated_topic(servers, traffic, admin)
        traffic.close()


if __name__ == "__main__":
    main()
