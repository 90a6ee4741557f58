/** The choice between the back ends. */
@NullMarked
package io.sonant.internal.compute.select;

import org.jspecify.annotations.NullMarked;
