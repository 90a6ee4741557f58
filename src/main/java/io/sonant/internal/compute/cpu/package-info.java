/** The CPU back end. */
@NullMarked
package io.sonant.internal.compute.cpu;

import org.jspecify.annotations.NullMarked;
