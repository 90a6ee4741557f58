"""Builds the jars with Maven, and puts them into the wheel. pyproject.toml has the rest."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup  # type: ignore[import]
from setuptools.command.build_py import build_py  # type: ignore[import]

ROOT = Path(__file__).parent.absolute()
WORK = "target/python"


class BuildWithJars(build_py):  # type: ignore[misc]
    """Adds sonant/_home, which is laid out as the archive is."""

    def run(self) -> None:
        package = Path(self.build_lib, "sonant")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        home = (ROOT / "src/main/python/sonant" if getattr(self, "editable_mode", False) else package) / "_home"
        shutil.rmtree(home, ignore_errors=True)
        shutil.copytree(build_jars(), home)
        shutil.copytree(ROOT / "src/dist", home, dirs_exist_ok=True)
        list_classes(home.absolute())


def build_jars() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("error: building Sonant needs JDK 17 or later and Maven 3.8 or later, and mvn is missing")
    folder = ROOT / WORK / "maven"
    shutil.rmtree(folder / "home", ignore_errors=True)
    command = [maven, "-B", "-q", "-Dlauncher", f"-Dlauncher.directory={folder}", "package"]
    # The build is over before Java's optimising compiler would pay.
    if subprocess.call(command, cwd=ROOT, env={"MAVEN_OPTS": "-XX:TieredStopAtLevel=1", **os.environ}):
        raise SystemExit("error: Maven's build failed; it needs JDK 17 or later")
    return folder / "home"


def list_classes(home: Path) -> None:
    """Notes the classes that the usual calls load, which the client archives for the user's Java."""
    java = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    options = [f"@{home / 'jvm.options'}", "-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=list"]
    with tempfile.TemporaryDirectory() as folder:
        rehearsal = [java, *options, "-cp", str(home / "lib" / "*"), "io.sonant.internal.cli.Rehearsal"]
        subprocess.run(rehearsal, cwd=folder, check=True, capture_output=True)
        lines = Path(folder, "list").read_text().splitlines()
    # Only what any Java can read.
    kept = [line for line in lines if re.match(r"[a-z]|@lambda-proxy", line) and "source:" not in line]
    (home / "classes.list").write_text("".join(re.sub(r" id: \d+", "", line) + "\n" for line in kept))


(ROOT / WORK).mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text())[0].replace("-SNAPSHOT", ".dev0"),
    cmdclass={"build_py": BuildWithJars},
    options={"build": {"build_base": f"{WORK}/build"}, "egg_info": {"egg_base": WORK}},
)
