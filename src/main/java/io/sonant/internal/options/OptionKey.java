package io.sonant.internal.options;

import org.jspecify.annotations.Nullable;

/**
 * One option, as an {@link OptionTable} declares it.
 *
 * @param name its name in the serial form, such as {@code f0_min}
 * @param fallback its default, if it has one
 */
public record OptionKey<T>(String name, @Nullable T fallback) {}
