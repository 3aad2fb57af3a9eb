@echo off
rem Undoes register.cmd, and takes the same argument.
call "%~dp0register.cmd" "%~1" /u
