package io.sonant.internal.compute.cuda.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import jcuda.Pointer;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
    private final Map<Pointer, Long> live = new IdentityHashMap<>();
    private int allocations;

    private final MemoryPool<Pointer> pool = new MemoryPool<>(
            bytes -> {
                Pointer block = new Pointer();
                live.put(block, bytes);
                allocations++;
                return block;
            },
            block -> assertThat(live.remove(block)).isNotNull());

    @Test
    void launchesOfAnySizesSoonStopAllocating() {
        Random random = new Random(1);
        for (int launch = 0; launch < 1000; launch++) {
            Map<Pointer, Long> taken = new IdentityHashMap<>();
            for (int block = 0; block < 5; block++) {
                long bytes = 1 + random.nextInt(1 << (10 + random.nextInt(12)));
                Pointer pointer = pool.take(bytes);
                assertThat(taken.put(pointer, bytes)).isNull();
                assertThat(live.get(pointer)).isGreaterThanOrEqualTo(bytes);
            }
            pool.recycle();
            assertThat(live).hasSize(5);
        }
        assertThat(allocations).isLessThan(50);

        pool.clear();
        assertThat(live).isEmpty();
    }
}
