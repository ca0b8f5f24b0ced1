/** What headers and cells say: fields, units and numbers, in the words of many languages. */
@NullMarked
package io.fleetplan.files.words;

import org.jspecify.annotations.NullMarked;
