package io.fleetplan.cli;

import picocli.CommandLine.Command;

@Command(name = "result")
final class ResultCommand {}
