Attribute VB_Name = "kbprop"
' kbprop for VBA, in 32-bit and 64-bit Office 2010 or later. The C headers explain each function.
' Call KbpLoad first; KbpExample shows the rest.
' - For an array, pass its first element.
' - For text, pass the first element of KbpUtf8(text). KbpText reads a buffer of bytes.
' - To leave out `start`, `statuses` or another argument declared As Any, pass ByVal CLngPtr(0).
Option Explicit

' DECLARATIONS

Private Const UTF8 As Long = 65001
Private Const BAD_EXE_FORMAT As Long = 193
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal path As LongPtr) As LongPtr
Private Declare PtrSafe Function WideCharToMultiByte Lib "kernel32" (ByVal page As Long, _
    ByVal flags As Long, ByVal source As LongPtr, ByVal count As Long, ByVal target As LongPtr, _
    ByVal room As Long, ByVal fallback As LongPtr, ByVal used As LongPtr) As Long
Private Declare PtrSafe Function MultiByteToWideChar Lib "kernel32" (ByVal page As Long, _
    ByVal flags As Long, ByVal source As LongPtr, ByVal count As Long, ByVal target As LongPtr, _
    ByVal room As Long) As Long

' Loads kbprop.dll from a folder such as ThisWorkbook.Path, or raises an error that says why not.
Public Sub KbpLoad(ByVal folder As String)
    Dim path As String, needed As String
    If Len(folder) = 0 Or InStr(folder, "://") > 0 Then
        Err.Raise vbObjectError + 1000, "kbprop", "The workbook is unsaved, or in OneDrive or " & _
            "SharePoint, so it has no folder on this computer. Put kbprop.dll in a local " & _
            "folder and call KbpLoad with that folder."
    End If
    path = folder & "\kbprop.dll"
    If LoadLibraryW(StrPtr(path)) <> 0 Then Exit Sub
    If Err.LastDllError <> BAD_EXE_FORMAT Then
        Err.Raise vbObjectError + 1000, "kbprop", path & " is missing or cannot be loaded."
    End If
#If Win64 Then
    needed = "64"
#Else
    needed = "32"
#End If
    Err.Raise vbObjectError + 1000, "kbprop", "This Office is " & needed & "-bit, and " & path & _
        " is not. Take kbprop.dll from the win" & needed & " zip, whatever Windows is."
End Sub

Public Function KbpUtf8(ByVal source As String) As Byte()
    Dim bytes() As Byte
    ReDim bytes(0 To 3 * Len(source))
    WideCharToMultiByte UTF8, 0, StrPtr(source), Len(source), VarPtr(bytes(0)), UBound(bytes), 0, 0
    KbpUtf8 = bytes
End Function

Public Function KbpText(ByRef bytes() As Byte) As String
    Dim wide As String, count As Long
    wide = Space$(UBound(bytes) - LBound(bytes) + 1)
    count = MultiByteToWideChar(UTF8, 0, VarPtr(bytes(LBound(bytes))), -1, StrPtr(wide), Len(wide))
    If count > 0 Then KbpText = Left$(wide, count - 1)
End Function

' The warning or the reason for the failure of the last call on a workspace.
Public Function KbpMessage(ByVal workspace As LongPtr) As String
    Dim bytes(0 To KBP_MESSAGE_SIZE - 1) As Byte, length As Long
    kbp_message workspace, bytes(0), KBP_MESSAGE_SIZE, length
    KbpMessage = KbpText(bytes)
End Function

' A workspace for a description or a list of compounds. End it with kbp_workspace_destroy.
Public Function KbpOpen(ByVal description As String) As LongPtr
    Dim source() As Byte, message(0 To KBP_MESSAGE_SIZE - 1) As Byte
    Dim package As LongPtr, workspace As LongPtr, status As Long
    source = KbpUtf8(description)
    If kbp_package_create(source(0), package, message(0), KBP_MESSAGE_SIZE) < 0 Then
        Err.Raise vbObjectError + 1000, "kbprop", KbpText(message)
    End If
    status = kbp_workspace_create(package, workspace)
    kbp_package_destroy package
    If status < 0 Then Err.Raise vbObjectError + 1000, "kbprop", "out of memory"
    KbpOpen = workspace
End Function

Public Function KbpResultBlock(ByVal compounds As Long, ByVal phase As Long) As Long
    KbpResultBlock = KBP_RESULT_HEAD + phase * (KBP_BLOCK_X + compounds)
End Function

Public Function KbpResultLength(ByVal compounds As Long) As Long
    KbpResultLength = KbpResultBlock(compounds, KBP_MAX_PHASES)
End Function

Public Sub KbpExample()
    Dim workspace As LongPtr, amounts(0 To 1) As Double, result() As Double
    KbpLoad ThisWorkbook.path
    workspace = KbpOpen("methane, n-butane")
    amounts(0) = 0.6
    amounts(1) = 0.4
    ReDim result(0 To KbpResultLength(2) - 1)
    If kbp_flash(workspace, KBP_FLASH_TP, 300, 4000000, KBP_BRANCH_ANY, amounts(0), 2, _
                 ByVal CLngPtr(0), 0, result(0), KbpResultLength(2)) >= 0 Then
        Debug.Print "vapour fraction", result(KBP_RESULT_VAPOR_FRACTION)
    End If
    Debug.Print KbpMessage(workspace)
    kbp_workspace_destroy workspace
End Sub
