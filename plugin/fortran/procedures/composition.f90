  ! composition.h. An ingredient is a compound's number, or KBP_FIRST_BLEND plus a blend's.

  integer function kbp_composition_names(composition, text) result(status)
    character(len=*), intent(in) :: composition
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=:), allocatable :: buffer
    integer :: length, attempt
    length = 0
    do attempt = 1, 2
      buffer = repeat(c_null_char, length + 1)
      status = c_composition_names(to_c(composition), buffer, len(buffer), length)
    end do
    if (status >= 0) call from_c(buffer, text)
  end function

  integer function kbp_composition_read(workspace, text, amounts, ingredients) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: text
    real(kbp_real), intent(inout) :: amounts(:)
    integer, intent(in), optional :: ingredients(:)
    integer(c_int32_t), allocatable, target :: order(:)
    allocate (order(1))
    if (present(ingredients)) order = [ingredients - 1, 0]
    status = c_composition_read(workspace%handle, to_c(text), &
                                merge(c_loc(order), c_null_ptr, present(ingredients)), &
                                size(order) - 1, amounts, size(amounts))
  end function

  integer function kbp_ingredients_find(workspace, text, ingredients) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: text
    integer, allocatable, intent(inout) :: ingredients(:)
    integer :: found(len(text) + 1), count
    status = c_ingredients_find(workspace%handle, to_c(text), found, size(found), count)
    if (status >= 0) ingredients = found(:count) + 1
  end function

  integer function kbp_composition_make(workspace, numbers, amounts, ingredients, units) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: numbers(:)
    real(kbp_real), intent(inout) :: amounts(:)
    integer, intent(in), optional :: ingredients(:), units(:)
    integer(c_int32_t), allocatable, target :: order(:), their_units(:)
    integer :: count
    allocate (order(size(numbers) + 1), their_units(size(numbers) + 1))
    if (present(ingredients)) order = [ingredients - 1, 0]
    if (present(units)) their_units = [units, 0]
    count = merge(size(numbers), -1, all([size(order), size(their_units)] == size(numbers) + 1))
    status = c_composition_make(workspace%handle, &
                                merge(c_loc(order), c_null_ptr, present(ingredients)), numbers, &
                                merge(c_loc(their_units), c_null_ptr, present(units)), count, &
                                amounts, size(amounts))
  end function

  integer function kbp_composition_express(workspace, amounts, unit, contents) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:)
    integer, intent(in) :: unit
    real(kbp_real), intent(inout) :: contents(:)
    status = c_composition_express(workspace%handle, amounts, size(amounts), unit, contents, &
                                   size(contents))
  end function

  integer function kbp_molar_mass(workspace, amounts, molar_mass) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:)
    real(kbp_real), intent(inout) :: molar_mass
    status = c_molar_mass(workspace%handle, amounts, size(amounts), molar_mass)
  end function

  integer function kbp_blend_text(position, field, text) result(status)
    integer, intent(in) :: position, field
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    integer :: length
    status = c_blend_text(position - 1, field, buffer, len(buffer), length)
    if (status >= 0) call from_c(buffer, text)
  end function
