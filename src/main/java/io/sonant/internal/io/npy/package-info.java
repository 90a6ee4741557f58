/** NumPy's array files. */
@NullMarked
package io.sonant.internal.io.npy;

import org.jspecify.annotations.NullMarked;
