/** The one declaration of each feature, which the analysis, the files, the tables and the adapters all read. */
@NullMarked
package io.sonant.internal.analysis.features;

import org.jspecify.annotations.NullMarked;
