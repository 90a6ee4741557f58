/**
 * The adaptive harmonic model of a sound, s(t) = sum of a_k(t) exp(i k phi(t)): its analysis into frames, and its
 * synthesis from them.
 */
@NullMarked
package io.sonant.internal.harmonic.model;

import org.jspecify.annotations.NullMarked;
