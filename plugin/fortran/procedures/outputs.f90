  ! outputs.h

  ! The values that the name picks are values(first:first + count - 1) of the output's.
  integer function kbp_output_find(workspace, name, output, first, count, units) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: name
    integer, intent(inout) :: output
    integer, intent(inout), optional :: first, count
    character(len=*), intent(in), optional :: units
    integer :: found(2)
    if (present(units)) then
      status = c_output_find(workspace%handle, to_c(name), to_c(units), output, found(1), found(2))
    else
      status = c_output_find(workspace%handle, to_c(name), to_c(''), output, found(1), found(2))
    end if
    if (status < 0) return
    if (present(first)) first = found(1) + 1
    if (present(count)) count = found(2)
  end function

  integer function kbp_output_shape(workspace, output, rank, length, unit) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: output
    integer, intent(inout), optional :: rank, length, unit
    integer :: found(3)
    status = c_output_shape(workspace%handle, output, found(1), found(2), found(3))
    if (status < 0) return
    if (present(rank)) rank = found(1)
    if (present(length)) length = found(2)
    if (present(unit)) unit = found(3)
  end function

  integer function kbp_output_text(output, field, text) result(status)
    integer, intent(in) :: output, field
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    status = c_output_text(output, field, buffer, len(buffer), length)
    if (status >= 0) call from_c(buffer, text)
  end function

  ! Without exists, an output of a phase that is absent is an error.
  integer function kbp_flash_output(workspace, flash_result, output, values, exists) result(status)
    type(kbp_workspace), intent(in) :: workspace
    type(kbp_flash_result), intent(in) :: flash_result
    integer, intent(in) :: output
    real(kbp_real), intent(inout) :: values(:)
    logical, intent(inout), optional :: exists
    real(kbp_real), allocatable :: row(:)
    integer(c_int32_t), target :: found
    call start_of(flash_result, compounds_in(workspace), .true., row)
    status = c_flash_output(workspace%handle, row, size(row), output, values, size(values), &
                            merge(c_loc(found), c_null_ptr, present(exists)))
    if (status >= 0 .and. present(exists)) exists = found /= 0
  end function

  integer function kbp_phase_output(workspace, given, temperature, value, phase, amounts, output, &
                                    values) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: given, phase, output
    real(kbp_real), intent(in) :: temperature, value, amounts(:)
    real(kbp_real), intent(inout) :: values(:)
    status = c_phase_output(workspace%handle, given, temperature, value, phase, amounts, &
                            size(amounts), output, values, size(values))
  end function

  integer function kbp_phases_text(phases, text) result(status)
    integer, intent(in) :: phases
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    status = c_phases_text(phases, buffer, len(buffer), length)
    if (status >= 0) call from_c(buffer, text)
  end function
