package dev.memoir.query.adapter.lucene;

import static java.lang.invoke.MethodType.methodType;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import org.apache.lucene.util.VectorUtil;

/**
 * Computes dot products with SIMD instructions if the JVM has the module {@code jdk.incubator.vector}. Lucene 9 uses
 * that module only on Java 20 to 23. Method handles reach it on any version, and keep it out of the build.
 */
final class DotProduct {

    private static final boolean USE_SIMD =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && optimising() && Simd.LANES >= 4;

    private DotProduct() {}

    static float of(float[] a, float[] b) {
        return USE_SIMD ? Simd.of(a, b) : VectorUtil.dotProduct(a, b);
    }

    /** Only the optimising compiler turns the module's calls into SIMD. Without it they are far slower than a loop. */
    private static boolean optimising() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return vm != null
                && System.getProperty("java.vm.name", "").contains("Server VM")
                && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    }

    /** The compiler inlines handles that are constants. */
    static final class Simd {

        static final int LANES;
        private static final MethodHandle LOAD;
        private static final MethodHandle MULTIPLY;
        private static final MethodHandle ADD;
        private static final MethodHandle SUM;

        static {
            try {
                MethodHandles.Lookup lookup = MethodHandles.publicLookup();
                Class<?> floats = Class.forName("jdk.incubator.vector.FloatVector");
                Class<?> vector = Class.forName("jdk.incubator.vector.Vector");
                Class<?> shape = Class.forName("jdk.incubator.vector.VectorSpecies");
                Class<?> operators = Class.forName("jdk.incubator.vector.VectorOperators");
                Class<?> associative = Class.forName("jdk.incubator.vector.VectorOperators$Associative");
                Object species = floats.getField("SPECIES_PREFERRED").get(null);
                LANES = (int) shape.getMethod("length").invoke(species);
                LOAD = lookup.findStatic(floats, "fromArray", methodType(floats, shape, float[].class, int.class))
                        .bindTo(species)
                        .asType(methodType(Object.class, float[].class, int.class));
                MULTIPLY = lookup.findVirtual(floats, "mul", methodType(floats, vector))
                        .asType(MethodType.genericMethodType(2));
                ADD = lookup.findVirtual(floats, "add", methodType(floats, vector))
                        .asType(MethodType.genericMethodType(2));
                SUM = MethodHandles.insertArguments(
                                lookup.findVirtual(floats, "reduceLanes", methodType(float.class, associative)),
                                1,
                                operators.getField("ADD").get(null))
                        .asType(methodType(float.class, Object.class));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("This Java's vector module is of an unknown kind; start without it", e);
            }
        }

        static float of(float[] a, float[] b) {
            int whole = a.length - a.length % LANES;
            float sum = whole == 0 ? 0 : ofFirst(whole, a, b);
            for (int i = whole; i < a.length; i++) {
                sum += a[i] * b[i];
            }
            return sum;
        }

        private static float ofFirst(int count, float[] a, float[] b) {
            try {
                Object sums = MULTIPLY.invokeExact(LOAD.invokeExact(a, 0), LOAD.invokeExact(b, 0));
                for (int i = LANES; i < count; i += LANES) {
                    sums = ADD.invokeExact(MULTIPLY.invokeExact(LOAD.invokeExact(a, i), LOAD.invokeExact(b, i)), sums);
                }
                return (float) SUM.invokeExact(sums);
            } catch (RuntimeException | Error e) {
                throw e;
            } catch (Throwable e) {
                throw new AssertionError("These methods declare no exception", e);
            }
        }
    }
}
