/** Makes a request or a schedule out of tables, and names every fault and assumption. */
@NullMarked
package io.fleetplan.files.tables;

import org.jspecify.annotations.NullMarked;
