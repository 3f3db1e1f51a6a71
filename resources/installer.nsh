; Offers Swathscope under "Open with", and leaves each ending's default program alone.

!macro offer ENDING
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "Swathscope.Data" ""
!macroend

!macro withdraw ENDING
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${ENDING}\OpenWithProgids" "Swathscope.Data"
!macroend

!macro forEachEnding ACTION
  !insertmacro ${ACTION} nc
  !insertmacro ${ACTION} nc4
  !insertmacro ${ACTION} hdf
  !insertmacro ${ACTION} h5
  !insertmacro ${ACTION} ict
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Swathscope.Data" "" "Satellite or field data"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Swathscope.Data\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachEnding offer
!macroend

!macro customUnInstall
  !insertmacro forEachEnding withdraw
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Swathscope.Data"
!macroend
