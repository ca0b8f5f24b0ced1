package io.fleetplan.cli;

import picocli.CommandLine.Command;

@Command(name = "schema")
final class SchemaCommand {}
