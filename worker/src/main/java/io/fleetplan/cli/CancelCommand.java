package io.fleetplan.cli;

import picocli.CommandLine.Command;

@Command(name = "cancel")
final class CancelCommand {}
