@echo off
rem Runs the kit that lies beside this file. It needs a JDK, 17 or later.
setlocal
set "DRISC_JAVA=java"
if defined JAVA_HOME set "DRISC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%DRISC_JAVA%" -version >nul 2>nul
if errorlevel 1 (
    echo drisc-tck: Java was not found; install a JDK, 17 or later 1>&2
    exit /b 2
)
"%DRISC_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xmn48m "-Ddrisc.cache=%LOCALAPPDATA%\drisc-tck" "-Ddrisc.launcher=%~f0" -jar "%~dp0drisc-tck.jar" %*
exit /b %errorlevel%
