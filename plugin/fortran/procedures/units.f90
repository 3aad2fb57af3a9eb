  ! units.h. Without decimal, numbers are read by KBP_DECIMAL_LIKELY_POINT.

  integer function kbp_value_read(workspace, text, dimension, value, amounts) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: text
    integer, intent(in) :: dimension
    real(kbp_real), intent(inout) :: value
    real(kbp_real), intent(in), optional :: amounts(:)
    real(kbp_real), allocatable, target :: moles(:)
    allocate (moles(1))
    if (present(amounts)) moles = [amounts, 0.0_kbp_real]
    status = c_value_read(workspace%handle, to_c(text), dimension, &
                          merge(c_loc(moles), c_null_ptr, present(amounts)), size(moles) - 1, value)
  end function

  integer function kbp_number_read(text, number, length, decimal, evidence, message) result(status)
    character(len=*), intent(in) :: text
    real(kbp_real), intent(inout) :: number
    integer, intent(inout), optional :: length, evidence
    integer, intent(in), optional :: decimal
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: found(2)
    status = c_number_read(to_c(text), chosen(decimal, KBP_DECIMAL_LIKELY_POINT), number, &
                           found(1), found(2), buffer, len(buffer))
    call give_message(buffer, message)
    if (status < 0) return
    if (present(length)) length = found(1)
    if (present(evidence)) evidence = found(2)
  end function

  integer function kbp_measure_read(text, dimension, number, unit, decimal, message) result(status)
    character(len=*), intent(in) :: text
    integer, intent(in) :: dimension
    real(kbp_real), intent(inout) :: number
    integer, intent(inout) :: unit
    integer, intent(in), optional :: decimal
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_measure_read(to_c(text), dimension, chosen(decimal, KBP_DECIMAL_LIKELY_POINT), &
                            number, unit, buffer, len(buffer))
    call give_message(buffer, message)
  end function

  integer function kbp_unit_find(name, dimension, unit, message) result(status)
    character(len=*), intent(in) :: name
    integer, intent(in) :: dimension
    integer, intent(inout) :: unit
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_unit_find(to_c(name), dimension, unit, buffer, len(buffer))
    call give_message(buffer, message)
  end function

  integer function kbp_unit_text(unit, text) result(status)
    integer, intent(in) :: unit
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    status = c_unit_text(unit, buffer, len(buffer), length)
    if (status >= 0) call from_c(buffer, text)
  end function

  integer function kbp_unit_convert(number, from, to, converted, molar_mass, message) result(status)
    real(kbp_real), intent(in) :: number
    integer, intent(in) :: from, to
    real(kbp_real), intent(inout) :: converted
    real(kbp_real), intent(in), optional :: molar_mass
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    real(kbp_real) :: mass
    mass = 0
    if (present(molar_mass)) mass = molar_mass
    status = c_unit_convert(number, from, to, mass, converted, buffer, len(buffer))
    call give_message(buffer, message)
  end function

  integer function kbp_unit_choose(units, unit, preferred, limits, message) result(status)
    character(len=*), intent(in) :: units
    integer, intent(in) :: unit
    integer, intent(inout) :: preferred
    integer, intent(in), optional :: limits
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_unit_choose(to_c(units), unit, chosen(limits, 0), preferred, buffer, len(buffer))
    call give_message(buffer, message)
  end function
