/** Has the JVM compile the solver before the worker takes a request. */
@NullMarked
package io.fleetplan.service.warmup;

import org.jspecify.annotations.NullMarked;
