/** The demonstration and the sounds that it synthesises. */
@NullMarked
package io.sonant.internal.demo;

import org.jspecify.annotations.NullMarked;
