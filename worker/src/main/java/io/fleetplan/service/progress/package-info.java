/** Progress events, which are sent outside transactions and never waited for. */
@NullMarked
package io.fleetplan.service.progress;

import org.jspecify.annotations.NullMarked;
