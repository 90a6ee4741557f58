/** Safe reading and writing of any file, and one-line errors about it. */
@NullMarked
package io.sonant.internal.io.files;

import org.jspecify.annotations.NullMarked;
