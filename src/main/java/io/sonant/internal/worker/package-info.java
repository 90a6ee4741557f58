/** The Java side of the Python client: a process that takes calls on its standard input, and passes them to the facade. */
@NullMarked
package io.sonant.internal.worker;

import org.jspecify.annotations.NullMarked;
