/** Finds, installs and loads NVIDIA's libraries. Nothing here links to JCuda. */
@NullMarked
package io.sonant.internal.compute.cuda.setup;

import org.jspecify.annotations.NullMarked;
