package io.sonant;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.sonant.internal.compute.EnginePool;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. A package may import its own layer and those below. */
    private static final List<String> LAYERS = List.of(
            ".internal.cli.. .internal.worker..",
            ".spark.. .nd4j.. .internal.spark.. .internal.demo..",
            "",
            ".internal.corpus.. .internal.plot.. .internal.table.. .internal.devices..",
            ".internal.analysis.. .internal.live..",
            ".internal.harmonic.. .internal.vocoder.. .internal.cross.. .internal.phonetics..",
            ".internal.envelope.. .internal.aperiodicity..",
            ".internal.voice..",
            ".internal.pitch..",
            ".internal.compute..",
            ".internal.io..",
            ".internal.dsp..",
            ".internal.simd..",
            ".data.. .internal.options..");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.sonant");

    @Test
    void importsPointDown() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(CLASSES);
    }

    @Test
    void onlyTheCpuBackEndAndDspKnowTheTiles() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..simd..", "..compute.cpu..", "..dsp..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..simd..")
                .check(CLASSES);
        classes()
                .that()
                .haveSimpleNameEndingWith("Kernels")
                .should()
                .resideInAPackage("..simd..")
                .check(CLASSES);
    }

    @Test
    void commandsComputeOnlyThroughTheFacade() {
        noClasses()
                .that()
                .resideInAnyPackage("..cli..", "..worker..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.sonant.internal..")
                        .and(resideOutsideOfPackages(
                                "..cli..",
                                "..worker..",
                                "..demo..",
                                "..internal.spark..",
                                "..options..",
                                "..analysis.features..",
                                "..io.files..",
                                "..io.results.."))
                        .and(not(belongToAnyOf(EnginePool.class))))
                .check(CLASSES);
    }

    @Test
    void noNameMeansTwoThings() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void noMethodKnowsItsBackEnd() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.sonant", "..compute..", "..live..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..compute.cpu..", "..compute.cuda..")
                .check(CLASSES);
    }

    @Test
    void optionalDependenciesStayInTheirPackages() {
        confine("picocli..", "..cli..");
        confine("jcuda..", "..cuda..");
        confine("org.jfree..", "..plot..");
        confine("org.apache.batik..", "..plot..");
        confine("org.apache.spark..", "..spark..");
        confine("org.nd4j..", "..nd4j..");
        noClasses()
                .that()
                .haveNameNotMatching(".*(VectorKernels|\\.VectorLanes)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector..")
                .check(CLASSES);
    }

    private static void confine(String dependency, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(dependency)
                .check(CLASSES);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Arrays.stream(layer.split(" ")))
                .map(name -> "io.sonant" + name)
                .toArray(String[]::new);
    }
}
