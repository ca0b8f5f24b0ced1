package io.fleetplan.cli;

import picocli.CommandLine.Command;

@Command(name = "submit")
final class SubmitCommand {}
