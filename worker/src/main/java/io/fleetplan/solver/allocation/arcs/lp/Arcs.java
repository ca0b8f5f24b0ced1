package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import org.jspecify.annotations.Nullable;

/**
 * What the engines on arcs start from.
 *
 * @param root the program's first solution
 * @param hint a flow to search near as well, valid or not
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Arcs(
    NetworkState state, LinearProgram program, Relaxation root, int @Nullable [] hint) {}
