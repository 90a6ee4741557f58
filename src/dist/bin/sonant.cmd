@echo off
rem Runs Sonant. It sets no heap size, so JAVA_TOOL_OPTIONS=-Xmx... holds. SONANT_JAVA_OPTIONS adds JVM options.
setlocal DisableDelayedExpansion

set "sonant_home=%~dp0.."
set "sonant_java="
if defined JAVA_HOME set "sonant_java=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "sonant_java=%%~$PATH:j"
if exist "%sonant_java%" goto run
echo error: java.exe is missing; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 2

:run
"%sonant_java%" "@%sonant_home%\jvm.options" %SONANT_JAVA_OPTIONS% -cp "%sonant_home%\lib\*" io.sonant.internal.cli.Main %*
exit /b %ERRORLEVEL%
