  ! properties.h

  integer function kbp_property_find(workspace, name, property) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: name
    integer, intent(inout) :: property
    status = c_property_find(workspace%handle, to_c(name), property)
  end function

  integer function kbp_property_shape(workspace, property, rank, length) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: property
    integer, intent(inout), optional :: rank, length
    integer :: found(2)
    status = c_property_shape(workspace%handle, property, found(1), found(2))
    if (status < 0) return
    if (present(rank)) rank = found(1)
    if (present(length)) length = found(2)
  end function

  integer function kbp_properties(workspace, given, temperature, value, phase, amounts, &
                                  properties, results, phase_found) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: given, phase, properties(:)
    real(kbp_real), intent(in) :: temperature, value, amounts(:)
    real(kbp_real), intent(inout) :: results(:)
    integer, intent(inout), optional :: phase_found
    integer :: found
    status = c_properties(workspace%handle, given, temperature, value, phase, amounts, &
                          size(amounts), properties, size(properties), results, size(results), &
                          found)
    if (status >= 0 .and. present(phase_found)) phase_found = found
  end function

  ! amounts has a column for all states or for each; results has a column for each.
  integer function kbp_properties_batch(workspace, given, temperatures, values, phase, amounts, &
                                        properties, results, statuses) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: given, phase, properties(:)
    real(kbp_real), intent(in) :: temperatures(:), values(:), amounts(:, :)
    real(kbp_real), intent(inout) :: results(:, :)
    integer, intent(inout), optional :: statuses(:)
    integer(c_int32_t), allocatable, target :: found(:)
    type(c_ptr) :: wanted
    integer :: rows, columns, count
    rows = min(size(results, 1), row_length(workspace, properties))
    columns = min(size(results, 2), size(values))
    count = amount_count(workspace, amounts)
    allocate (found(size(values) + 1))
    wanted = merge(c_loc(found), c_null_ptr, present(statuses))
    status = c_properties_batch(workspace%handle, given, temperatures, values, &
                                state_count(temperatures, size(values), statuses), phase, amounts, &
                                count, properties, size(properties), results(:rows, :columns), &
                                rows*columns, wanted)
    if (status >= 0 .and. present(statuses)) statuses = found(:size(statuses))
  end function
