/** Audio, F0 and NumPy files. */
@NullMarked
package io.sonant.internal.io;

import org.jspecify.annotations.NullMarked;
