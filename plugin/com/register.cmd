@echo off
rem Registers the CAPE-OPEN server for 32-bit and 64-bit simulators, where its files now are.
rem   register            for you
rem   register machine    for everyone; run it as an administrator
setlocal
set "scope=%~1"
if "%scope%"=="" set "scope=user"
set "option=%~2"
set "system=%SystemRoot%\System32"
if exist "%SystemRoot%\Sysnative\regsvr32.exe" set "system=%SystemRoot%\Sysnative"
set failed=0
if not "%PROCESSOR_ARCHITECTURE%%PROCESSOR_ARCHITEW6432%"=="x86" (
    call :run "%system%" 64
    if exist "%SystemRoot%\SysWOW64\regsvr32.exe" call :run "%SystemRoot%\SysWOW64" 32
) else (
    call :run "%system%" 32
)
if "%~1"=="" pause
exit /b %failed%

:run
"%~1\regsvr32.exe" /s %option% /n /i:%scope% "%~dp0kbprop-cape-open-%2.dll"
if errorlevel 1 (
    echo %2-bit: failed. Unpack the whole zip first. "machine" needs an administrator.
    set failed=1
) else (
    echo %2-bit: done.
)
exit /b
