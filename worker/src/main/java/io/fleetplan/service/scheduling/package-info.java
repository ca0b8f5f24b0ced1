/** Which request is solved when: admission, the backlog, the slots and the heap. */
@NullMarked
package io.fleetplan.service.scheduling;

import org.jspecify.annotations.NullMarked;
