/** Finding, scheduling and committing the files of a corpus. */
@NullMarked
package io.sonant.internal.corpus;

import org.jspecify.annotations.NullMarked;
