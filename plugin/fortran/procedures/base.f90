  ! base.h

  integer function kbp_version(major, minor, patch) result(status)
    integer, intent(out), optional :: major, minor, patch
    integer :: parts(3)
    status = c_version(parts(1), parts(2), parts(3))
    if (present(major)) major = parts(1)
    if (present(minor)) minor = parts(2)
    if (present(patch)) patch = parts(3)
  end function

  integer function kbp_status_text(code, text) result(status)
    integer, intent(in) :: code
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    status = c_status_text(code, buffer, len(buffer), length)
    if (status >= 0) call from_c(buffer, text)
  end function

  integer function kbp_workspace_create(package, workspace) result(status)
    type(kbp_package), intent(in) :: package
    type(kbp_workspace), intent(inout) :: workspace
    status = c_workspace_create(package%handle, workspace%handle)
  end function

  integer function kbp_workspace_destroy(workspace) result(status)
    type(kbp_workspace), intent(inout) :: workspace
    status = c_workspace_destroy(workspace%handle)
    workspace%handle = c_null_ptr
  end function

  integer function kbp_message(workspace, message) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(out) :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    buffer = to_c('the workspace has not been created')
    status = c_message(workspace%handle, buffer, len(buffer), length)
    call give_message(buffer, message)
  end function

  integer function kbp_warnings(workspace, bits) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(inout) :: bits
    status = c_warnings(workspace%handle, bits)
  end function
