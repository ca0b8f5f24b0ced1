/**
 * Measures worker processes against a broker process on loopback, and sets each figure beside its
 * target. docs/sizing.md gives the command and the method.
 */
@NullMarked
package io.fleetplan.benchmark.load;

import org.jspecify.annotations.NullMarked;
