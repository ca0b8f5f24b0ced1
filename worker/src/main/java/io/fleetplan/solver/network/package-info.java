/** The problem in the form that every search works on: arcs with whole-number times and costs. */
@NullMarked
package io.fleetplan.solver.network;

import org.jspecify.annotations.NullMarked;
