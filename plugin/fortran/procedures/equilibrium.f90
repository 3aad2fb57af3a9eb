  ! equilibrium.h

  integer function kbp_saturation(workspace, compound, fixed, value, temperature, pressure, &
                                  liquid_density, vapor_density) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: compound, fixed
    real(kbp_real), intent(in) :: value
    real(kbp_real), intent(inout), optional :: temperature, pressure, liquid_density, vapor_density
    real(kbp_real) :: found(4)
    status = c_saturation(workspace%handle, compound - 1, fixed, value, found(1), found(2), &
                          found(3), found(4))
    if (status < 0) return
    if (present(temperature)) temperature = found(1)
    if (present(pressure)) pressure = found(2)
    if (present(liquid_density)) liquid_density = found(3)
    if (present(vapor_density)) vapor_density = found(4)
  end function

  integer function kbp_stability(workspace, temperature, pressure, phase, amounts, stable, &
                                 distance, trial) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: temperature, pressure, amounts(:)
    integer, intent(in) :: phase
    logical, intent(inout) :: stable
    real(kbp_real), intent(inout), optional :: distance, trial(:)
    real(kbp_real) :: lowest, fractions(size(amounts))
    integer :: verdict, room
    room = size(amounts)
    if (present(trial)) room = min(room, size(trial))
    status = c_stability(workspace%handle, temperature, pressure, phase, amounts, size(amounts), &
                         verdict, lowest, fractions, room)
    if (status < 0) return
    stable = verdict /= 0
    if (present(distance)) distance = lowest
    if (present(trial)) trial(:room) = fractions
  end function

  integer function kbp_spinodal(workspace, given, temperature, value, phase, amounts, eigenvalue) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: given, phase
    real(kbp_real), intent(in) :: temperature, value, amounts(:)
    real(kbp_real), intent(inout) :: eigenvalue
    status = c_spinodal(workspace%handle, given, temperature, value, phase, amounts, &
                        size(amounts), eigenvalue)
  end function

  ! With warm = .true. the flash starts from what result holds: an earlier result, or only T and p.
  integer function kbp_flash(workspace, specification, first, second, amounts, result, branch, &
                             warm) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: specification
    real(kbp_real), intent(in) :: first, second, amounts(:)
    type(kbp_flash_result), intent(inout) :: result
    integer, intent(in), optional :: branch
    logical, intent(in), optional :: warm
    real(kbp_real), allocatable :: start(:), row(:)
    call start_of(result, size(amounts), warm, start)
    allocate (row(flash_length(compounds_in(workspace))))
    status = c_flash(workspace%handle, specification, first, second, &
                     chosen(branch, KBP_BRANCH_ANY), amounts, size(amounts), start, size(start), &
                     row, size(row))
    if (status >= 0) call unpack_flash(row, result)
  end function

  integer function kbp_flash_within(workspace, most_vapors, most_liquids, specification, first, &
                                    second, amounts, result, branch, warm) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: most_vapors, most_liquids, specification
    real(kbp_real), intent(in) :: first, second, amounts(:)
    type(kbp_flash_result), intent(inout) :: result
    integer, intent(in), optional :: branch
    logical, intent(in), optional :: warm
    real(kbp_real), allocatable :: start(:), row(:)
    call start_of(result, size(amounts), warm, start)
    allocate (row(flash_length(compounds_in(workspace))))
    status = c_flash_within(workspace%handle, most_vapors, most_liquids, specification, first, &
                            second, chosen(branch, KBP_BRANCH_ANY), amounts, size(amounts), start, &
                            size(start), row, size(row))
    if (status >= 0) call unpack_flash(row, result)
  end function

  pure subroutine start_of(flash, compounds, warm, start)
    type(kbp_flash_result), intent(in) :: flash
    integer, intent(in) :: compounds
    logical, intent(in), optional :: warm
    real(kbp_real), allocatable, intent(out) :: start(:)
    allocate (start(0))
    if (present(warm)) then
      if (warm) start = packed(flash, compounds)
    end if
  end subroutine

  integer function kbp_dew_point(workspace, liquid, fixed, value, amounts, result, branch) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: liquid, fixed
    real(kbp_real), intent(in) :: value, amounts(:)
    type(kbp_flash_result), intent(inout) :: result
    integer, intent(in), optional :: branch
    real(kbp_real), allocatable :: row(:)
    allocate (row(flash_length(compounds_in(workspace))))
    status = c_dew_point(workspace%handle, liquid, fixed, value, chosen(branch, KBP_BRANCH_ANY), &
                         amounts, size(amounts), row, size(row))
    if (status >= 0) call unpack_flash(row, result)
  end function

  integer function kbp_flash_batch(workspace, specification, firsts, seconds, amounts, results, &
                                   statuses, branch) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: specification
    real(kbp_real), intent(in) :: firsts(:), seconds(:), amounts(:, :)
    type(kbp_flash_result), intent(inout) :: results(:)
    integer, intent(inout), optional :: statuses(:)
    integer, intent(in), optional :: branch
    real(kbp_real), allocatable :: rows(:, :)
    integer(c_int32_t), allocatable, target :: found(:)
    type(c_ptr) :: wanted
    integer :: count, k
    count = amount_count(workspace, amounts)
    allocate (rows(flash_length(compounds_in(workspace)), min(size(results), size(firsts))))
    allocate (found(size(firsts) + 1), source=KBP_OK)
    wanted = merge(c_loc(found), c_null_ptr, present(statuses))
    status = c_flash_batch(workspace%handle, specification, firsts, seconds, &
                           state_count(firsts, size(seconds), statuses), &
                           chosen(branch, KBP_BRANCH_ANY), amounts, count, rows, size(rows), wanted)
    if (status < 0) return
    do k = 1, size(firsts)
      if (found(k) >= 0) call unpack_flash(rows(:, k), results(k))
    end do
    if (present(statuses)) statuses = found(:size(statuses))
  end function

  integer function kbp_flash_properties(workspace, flash_result, properties, results) result(status)
    type(kbp_workspace), intent(in) :: workspace
    type(kbp_flash_result), intent(in) :: flash_result
    integer, intent(in) :: properties(:)
    real(kbp_real), intent(inout) :: results(:)
    real(kbp_real), allocatable :: row(:)
    allocate (row(0))
    row = packed(flash_result, compounds_in(workspace))
    status = c_flash_properties(workspace%handle, row, size(row), properties, size(properties), &
                                results, size(results))
  end function

  integer function kbp_critical_point(workspace, amounts, temperature, pressure, density) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:)
    real(kbp_real), intent(inout), optional :: temperature, pressure, density
    real(kbp_real) :: found(3)
    status = c_critical_point(workspace%handle, amounts, size(amounts), found(1), found(2), &
                              found(3))
    if (status < 0) return
    if (present(temperature)) temperature = found(1)
    if (present(pressure)) pressure = found(2)
    if (present(density)) density = found(3)
  end function

  integer function kbp_envelope(workspace, amounts, points, lowest_pressure) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:)
    type(kbp_envelope_point), allocatable, intent(inout) :: points(:)
    real(kbp_real), intent(in), optional :: lowest_pressure
    real(kbp_real), allocatable :: rows(:, :)
    real(kbp_real) :: lowest
    integer :: count
    lowest = 0
    if (present(lowest_pressure)) lowest = lowest_pressure
    allocate (rows(0:KBP_POINT_X + size(amounts) - 1, KBP_MAX_POINTS))
    status = c_envelope(workspace%handle, amounts, size(amounts), lowest, rows, size(rows), count)
    if (status >= 0) call give_points(rows(:, :count), points)
  end function

  integer function kbp_wet_envelope(workspace, amounts, points, lowest_pressure) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:)
    type(kbp_envelope_point), allocatable, intent(inout) :: points(:)
    real(kbp_real), intent(in), optional :: lowest_pressure
    real(kbp_real), allocatable :: rows(:, :)
    real(kbp_real) :: lowest
    integer :: count
    lowest = 0
    if (present(lowest_pressure)) lowest = lowest_pressure
    allocate (rows(KBP_POINT_X + size(amounts), KBP_MAX_POINTS))
    status = c_wet_envelope(workspace%handle, amounts, size(amounts), lowest, rows, size(rows), &
                            count)
    if (status >= 0) call give_points(rows(:, :count), points)
  end function

  subroutine give_points(rows, points)
    real(kbp_real), intent(in) :: rows(0:, :)
    type(kbp_envelope_point), allocatable, intent(out) :: points(:)
    integer :: k
    allocate (points(size(rows, 2)))
    do k = 1, size(points)
      points(k) = kbp_envelope_point(rows(KBP_POINT_T, k), rows(KBP_POINT_P, k), &
                                     rows(KBP_POINT_DENSITY, k), &
                                     rows(KBP_POINT_INCIPIENT_DENSITY, k), &
                                     nint(rows(KBP_POINT_KIND, k)), rows(KBP_POINT_STABLE, k) > 0, &
                                     rows(KBP_POINT_X:, k))
    end do
  end subroutine

  integer function kbp_binary_diagram(workspace, first, second, fixed, value, ties) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: first, second, fixed
    real(kbp_real), intent(in) :: value
    type(kbp_tie_line), allocatable, intent(inout) :: ties(:)
    real(kbp_real), allocatable :: rows(:, :)
    integer :: count, k
    allocate (rows(0:KBP_TIE_LENGTH - 1, KBP_MAX_POINTS))
    status = c_binary_diagram(workspace%handle, first - 1, second - 1, fixed, value, rows, &
                              size(rows), count)
    if (status < 0) return
    ties = [(kbp_tie_line(rows(KBP_TIE_T, k), rows(KBP_TIE_P, k), rows(KBP_TIE_X, k), &
                          rows(KBP_TIE_Y, k), rows(KBP_TIE_LIQUID_DENSITY, k), &
                          rows(KBP_TIE_VAPOR_DENSITY, k), rows(KBP_TIE_STABLE, k) > 0, &
                          nint(rows(KBP_TIE_BRANCH, k))), k=1, count)]
  end function

  ! The solvers' steps are written to an open unit; without one, that stops.
  integer function kbp_workspace_trace(workspace, unit) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in), optional :: unit
    if (present(unit)) then
      status = c_workspace_trace(workspace%handle, c_funloc(write_trace), &
                                 transfer(int(unit, c_intptr_t), c_null_ptr))
    else
      status = c_workspace_trace(workspace%handle, c_null_funptr, c_null_ptr)
    end if
  end function

  subroutine write_trace(unit, line) bind(c, name='')
    integer(c_intptr_t), value :: unit
    character(kind=c_char), intent(in) :: line(*)
    integer :: length, ignored
    length = 0
    do while (line(length + 1) /= c_null_char)
      length = length + 1
    end do
    write (int(unit), '(*(a))', iostat=ignored) line(:length)
  end subroutine
