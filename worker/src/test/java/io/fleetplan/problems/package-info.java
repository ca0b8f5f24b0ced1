/**
 * Seeded problems, and judges of plans that share nothing with the solver. Tests and benchmarks use
 * both.
 */
package io.fleetplan.problems;
