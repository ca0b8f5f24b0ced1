/**
 * The Kafka worker. A request record goes from the {@code PollLoop} through the {@code Admission}
 * to the {@code Backlog}, is solved in one of the {@code Slots}, and its answer leaves through the
 * {@code Committer}, in one transaction with the offset that marks it as answered.
 */
@NullMarked
package io.fleetplan.service;

import org.jspecify.annotations.NullMarked;
