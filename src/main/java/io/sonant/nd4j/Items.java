package io.sonant.nd4j;

import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Works through a batch, so that a failure names its item. */
final class Items {
    private Items() {}

    static <T> List<T> map(int count, IntFunction<T> work) {
        List<T> results = new ArrayList<>();
        for (int item = 0; item < count; item++) {
            try {
                results.add(work.apply(item));
            } catch (BackendException e) {
                throw e;
            } catch (SonantException e) {
                throw new SonantException("item " + item + ": " + e.getMessage(), e);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("item " + item + ": " + e.getMessage(), e);
            }
        }
        return results;
    }
}
