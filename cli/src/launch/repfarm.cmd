@echo off
rem Starts repfarm with the Java of JAVA_HOME or the PATH, passing on JAVA_OPTS.
setlocal
set "REPFARM_JAVA=java"
if defined JAVA_HOME set "REPFARM_JAVA=%JAVA_HOME%\bin\java"
"%REPFARM_JAVA%" -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\repfarm.jar" %*
exit /b %ERRORLEVEL%
