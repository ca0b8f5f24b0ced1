package io.fleetplan.cli;

import picocli.CommandLine.Command;

@Command(name = "worker")
final class WorkerCommand {}
