@echo off
rem Runs Sonant, as bin/sonant does, which gives the reasons. SONANT_JAVA_OPTIONS adds JVM options.
setlocal DisableDelayedExpansion

rem java.exe turns what its code page lacks into question marks. So it gets short paths, and the arguments in a variable.
set SONANT_ARGUMENTS=%*
for %%h in ("%~dp0..") do set "sonant_home=%%~fsh"

set "sonant_java=%sonant_home%\runtime\bin\java.exe"
if exist "%sonant_java%" goto found
if defined JAVA_HOME set "sonant_java=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "sonant_java=%%~$PATH:j"
if exist "%sonant_java%" goto found
echo error: java.exe is missing; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 2

:found
set sonant_options="@%sonant_home%\jvm.options"
set sonant_class_path=-cp "%sonant_home%\lib\*"
for %%j in ("%sonant_java%") do set "sonant_build=%%~tj%%~zj"
set "sonant_build=%sonant_build::=%"
set "sonant_build=%sonant_build:/=%"
set "sonant_archive=%sonant_home%\classes-%sonant_build: =%.jsa"
if not exist "%sonant_archive%" call :save_classes >nul 2>&1
for %%a in ("%sonant_archive%") do if not "%%~za"=="" if not "%%~za"=="0" set sonant_options=%sonant_options% "-XX:SharedArchiveFile=%sonant_archive%"

if defined JAVA_TOOL_OPTIONS goto sized
if defined JDK_JAVA_OPTIONS goto sized
if defined _JAVA_OPTIONS goto sized
if defined SONANT_JAVA_OPTIONS goto sized
if %NUMBER_OF_PROCESSORS%0 leq 40 set sonant_options=%sonant_options% "@%sonant_home%\few-cores.options"

:sized
if "%~1"=="live" set sonant_options=%sonant_options% "@%sonant_home%\live.options"
if "%~1"=="live" goto run
if "%~1"=="spectrogram" goto run
if "%SONANT_SHORT_RUN%"=="0" goto run
set sonant_bytes=0

:next_word
shift
if "%~1"=="" goto counted
set "sonant_word=%~1"
if "%sonant_word%"=="-o" goto skip_word
if "%sonant_word%"=="--output" goto skip_word
if "%sonant_word%"=="-" goto run
if not "%sonant_word%"=="%sonant_word:range=%" goto run
for %%s in (--list --copi --meth --enve --hop- --rate --fft-) do if "%sonant_word:~0,6%"=="%%s" goto run
if not exist "%~1" goto next_word
if /i not "%~x1"==".wav" if /i not "%~x1"==".flac" goto run
rem A wildcard expands to another name than it has.
for %%f in ("%~1") do if not "%%~f"=="%sonant_word%" goto run
if %~z10 geq 10000000 goto run
set /a sonant_bytes+=%~z1
goto next_word

:skip_word
shift
goto next_word

:counted
if %sonant_bytes% gtr 0 if %sonant_bytes% lss 1000000 set sonant_options=%sonant_options% -Dsonant.simd=short-run -XX:TieredStopAtLevel=1

:run
if not defined CUDA_MODULE_LOADING set CUDA_MODULE_LOADING=LAZY
"%sonant_java%" %sonant_options% %SONANT_JAVA_OPTIONS% %sonant_class_path% io.sonant.internal.cli.Main
exit /b %ERRORLEVEL%

:save_classes
setlocal
set "sonant_work=%sonant_home%\classes.%RANDOM%%RANDOM%"
mkdir "%sonant_work%"
if not exist "%sonant_work%" exit /b
pushd "%sonant_work%"
set JAVA_TOOL_OPTIONS=
"%sonant_java%" %sonant_options% -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=list %sonant_class_path% io.sonant.internal.cli.Rehearsal <nul
"%sonant_java%" %sonant_options% -Xshare:dump -XX:SharedClassListFile=list -XX:SharedArchiveFile=archive %sonant_class_path% <nul
rem An empty one is not tried again.
if not exist archive type nul >archive
move /y archive "%sonant_archive%"
popd
rmdir /s /q "%sonant_work%"
exit /b
