@echo off
rem A shell waits for a script, though not for a windowed program.
"%~dp0..\Swathscope.exe" %*
