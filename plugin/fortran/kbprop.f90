! The C API with ordinary strings and arrays. Every function returns the status of the C function
! of the same name, and leaves its outputs alone if that is negative. Compounds and catalog entries
! are numbered from 1. docs/fortran.md has the rest.
!
! Texts come back through arguments: gfortran keeps the length of a text result in static memory.
module kbprop
  use, intrinsic :: iso_c_binding, only: c_char, c_int32_t, c_loc, c_null_char, c_null_ptr, c_ptr, &
      kbp_real => c_double
  use kbprop_constants
  use kbprop_c
  implicit none
  private :: c_char, c_int32_t, c_loc, c_null_char, c_null_ptr, c_ptr
  private :: to_c, from_c, give_message, compounds_in, row_length, amount_count, state_count, &
      flash_length, packed, unpack_flash, packed_data, give_fit

  type :: kbp_package
    type(c_ptr) :: handle = c_null_ptr
  end type

  type :: kbp_workspace
    type(c_ptr) :: handle = c_null_ptr
  end type

  ! The vapour comes first, then liquids by rising mass density.
  type :: kbp_flash_result
    real(kbp_real) :: temperature = 0, pressure = 0, vapor_fraction = 0
    integer :: phase_count = 0
    integer :: phase(KBP_MAX_PHASES) = 0
    real(kbp_real) :: fraction(KBP_MAX_PHASES) = 0, density(KBP_MAX_PHASES) = 0
    real(kbp_real), allocatable :: x(:, :) ! (compound, phase)
  end type

  type :: kbp_envelope_point
    real(kbp_real) :: temperature, pressure, density, incipient_density
    integer :: kind
    logical :: stable
    real(kbp_real), allocatable :: incipient_x(:)
  end type

  type :: kbp_tie_line
    real(kbp_real) :: temperature, pressure, x, y, liquid_density, vapor_density
    logical :: stable
    integer :: branch
  end type

  type :: kbp_measurement
    integer :: kind
    real(kbp_real) :: temperature, value
    real(kbp_real) :: condition = 0, weight = 1
  end type

contains

  ! Conversions

  pure function to_c(text)
    character(len=*), intent(in) :: text
    character(kind=c_char, len=len_trim(text) + 1) :: to_c
    to_c = trim(text)//c_null_char
  end function

  pure subroutine from_c(buffer, text)
    character(kind=c_char, len=*), intent(in) :: buffer
    character(len=:), allocatable, intent(inout) :: text
    text = buffer(:index(buffer, c_null_char) - 1)
  end subroutine

  pure subroutine give_message(buffer, message)
    character(kind=c_char, len=*), intent(in) :: buffer
    character(len=*), intent(out), optional :: message
    if (present(message)) message = buffer(:index(buffer, c_null_char) - 1)
  end subroutine

  integer function compounds_in(workspace) result(count)
    type(kbp_workspace), intent(in) :: workspace
    count = 0
    if (c_compound_count(workspace%handle, count) < 0) count = 0
  end function

  integer function row_length(workspace, properties) result(total)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: properties(:)
    integer :: k, rank, length
    total = 0
    do k = 1, size(properties)
      if (c_property_shape(workspace%handle, properties(k), rank, length) >= 0) &
          total = total + length
    end do
  end function

  ! For arrays of the wrong shape these two give -1, which the library refuses by name.
  integer function amount_count(workspace, amounts)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: amounts(:, :)
    amount_count = merge(size(amounts), -1, size(amounts, 1) == compounds_in(workspace))
  end function

  pure integer function state_count(firsts, second_count, statuses)
    real(kbp_real), intent(in) :: firsts(:)
    integer, intent(in) :: second_count
    integer, intent(in), optional :: statuses(:)
    state_count = merge(size(firsts), -1, size(firsts) == second_count)
    if (present(statuses)) state_count = merge(state_count, -1, size(statuses) == size(firsts))
  end function

  pure integer function flash_length(compounds)
    integer, intent(in) :: compounds
    flash_length = KBP_RESULT_HEAD + KBP_MAX_PHASES*(KBP_BLOCK_X + compounds)
  end function

  ! Without phases, only the temperature and the pressure that are set.
  pure function packed(flash, compounds) result(row)
    type(kbp_flash_result), intent(in) :: flash
    integer, intent(in) :: compounds
    real(kbp_real), allocatable :: row(:)
    integer :: k
    row = [flash%temperature, flash%pressure]
    if (.not. allocated(flash%x)) then
      row = row(:merge(merge(2, 1, flash%pressure > 0), 0, flash%temperature > 0))
    else if (any(shape(flash%x) /= [compounds, KBP_MAX_PHASES])) then
      row = [row, 0.0_kbp_real] ! too short for a result, so the library refuses it
    else
      row = [row, real(flash%phase_count, kbp_real), flash%vapor_fraction, &
             (real(flash%phase(k), kbp_real), flash%fraction(k), flash%density(k), flash%x(:, k), &
              k=1, KBP_MAX_PHASES)]
    end if
  end function

  pure subroutine unpack_flash(row, flash)
    real(kbp_real), intent(in) :: row(0:)
    type(kbp_flash_result), intent(inout) :: flash
    real(kbp_real) :: blocks(0:(size(row) - KBP_RESULT_HEAD)/KBP_MAX_PHASES - 1, KBP_MAX_PHASES)
    blocks = reshape(row(KBP_RESULT_HEAD:), shape(blocks))
    flash%temperature = row(KBP_RESULT_T)
    flash%pressure = row(KBP_RESULT_P)
    flash%phase_count = nint(row(KBP_RESULT_PHASE_COUNT))
    flash%vapor_fraction = row(KBP_RESULT_VAPOR_FRACTION)
    flash%phase = nint(blocks(KBP_BLOCK_PHASE, :))
    flash%fraction = blocks(KBP_BLOCK_FRACTION, :)
    flash%density = blocks(KBP_BLOCK_DENSITY, :)
    flash%x = blocks(KBP_BLOCK_X:, :)
  end subroutine

  pure function packed_data(data) result(values)
    type(kbp_measurement), intent(in) :: data(:)
    real(kbp_real), allocatable :: values(:)
    integer :: k
    values = [(real(data(k)%kind, kbp_real), data(k)%temperature, data(k)%condition, &
               data(k)%value, data(k)%weight, k=1, size(data))]
  end function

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

  ! package.h. A text is asked for again if its length shows that the buffer was short.

  integer function kbp_package_create(description, package, message) result(status)
    character(len=*), intent(in) :: description
    type(kbp_package), intent(inout) :: package
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_package_create(to_c(description), package%handle, buffer, len(buffer))
    call give_message(buffer, message)
  end function

  integer function kbp_package_load(path, package, message) result(status)
    character(len=*), intent(in) :: path
    type(kbp_package), intent(inout) :: package
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_package_load(to_c(path), package%handle, buffer, len(buffer))
    call give_message(buffer, message)
  end function

  integer function kbp_package_destroy(package) result(status)
    type(kbp_package), intent(inout) :: package
    status = c_package_destroy(package%handle)
    package%handle = c_null_ptr
  end function

  integer function kbp_package_text(workspace, field, text) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: field
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=:), allocatable :: buffer
    integer :: length, attempt
    length = 0
    do attempt = 1, 2
      buffer = repeat(c_null_char, length + 1)
      status = c_package_text(workspace%handle, field, buffer, len(buffer), length)
    end do
    if (status >= 0) call from_c(buffer, text)
  end function

  integer function kbp_compound_count(workspace, count) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(inout) :: count
    status = c_compound_count(workspace%handle, count)
  end function

  integer function kbp_compound_find(workspace, name, compound) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: name
    integer, intent(inout) :: compound
    status = c_compound_find(workspace%handle, to_c(name), compound)
    if (status >= 0) compound = compound + 1
  end function

  integer function kbp_compound_text(workspace, compound, field, text) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: compound, field
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=:), allocatable :: buffer
    integer :: length, attempt
    length = 0
    do attempt = 1, 2
      buffer = repeat(c_null_char, length + 1)
      status = c_compound_text(workspace%handle, compound - 1, field, buffer, len(buffer), length)
    end do
    if (status >= 0) call from_c(buffer, text)
  end function

  integer function kbp_compound_constant(workspace, compound, constant, value) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: compound, constant
    real(kbp_real), intent(inout) :: value
    status = c_compound_constant(workspace%handle, compound - 1, constant, value)
  end function

  integer function kbp_interaction(workspace, first, second, temperature, kij, source) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: first, second
    real(kbp_real), intent(in) :: temperature
    real(kbp_real), intent(inout) :: kij
    integer, intent(inout), optional :: source
    integer :: found
    status = c_interaction(workspace%handle, first - 1, second - 1, temperature, kij, found)
    if (status >= 0 .and. present(source)) source = found
  end function

  integer function kbp_catalog_count(catalog, count) result(status)
    integer, intent(in) :: catalog
    integer, intent(inout) :: count
    status = c_catalog_count(catalog, count)
  end function

  integer function kbp_catalog_text(catalog, position, field, text) result(status)
    integer, intent(in) :: catalog, position, field
    character(len=:), allocatable, intent(inout) :: text
    character(kind=c_char, len=:), allocatable :: buffer
    integer :: length, attempt
    length = 0
    do attempt = 1, 2
      buffer = repeat(c_null_char, length + 1)
      status = c_catalog_text(catalog, position - 1, field, buffer, len(buffer), length)
    end do
    if (status >= 0) call from_c(buffer, text)
  end function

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

  ! henry.h

  ! results has a column for each temperature.
  integer function kbp_henry(workspace, solute, solvent, method, given, value, temperatures, &
                             quantities, results, statuses) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: solute, method, given, quantities(:)
    real(kbp_real), intent(in) :: solvent(:), value, temperatures(:)
    real(kbp_real), intent(inout) :: results(:, :)
    integer, intent(inout), optional :: statuses(:)
    integer(c_int32_t), allocatable, target :: found(:)
    type(c_ptr) :: wanted
    integer :: rows, columns
    rows = min(size(results, 1), size(quantities))
    columns = min(size(results, 2), size(temperatures))
    allocate (found(size(temperatures) + 1))
    wanted = merge(c_loc(found), c_null_ptr, present(statuses))
    status = c_henry(workspace%handle, solute - 1, solvent, size(solvent), method, given, value, &
                     temperatures, state_count(temperatures, size(temperatures), statuses), &
                     quantities, size(quantities), results(:rows, :columns), rows*columns, wanted)
    if (status >= 0 .and. present(statuses)) statuses = found(:size(statuses))
  end function

  integer function kbp_henry_constant(solute, solvent, temperature, henry_constant, message) &
      result(status)
    character(len=*), intent(in) :: solute, solvent
    real(kbp_real), intent(in) :: temperature
    real(kbp_real), intent(inout) :: henry_constant
    character(len=*), intent(out), optional :: message
    character(kind=c_char, len=KBP_MESSAGE_SIZE) :: buffer
    status = c_henry_constant(to_c(solute), to_c(solvent), temperature, henry_constant, buffer, &
                              len(buffer))
    call give_message(buffer, message)
  end function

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
    integer :: chosen
    chosen = KBP_BRANCH_ANY
    if (present(branch)) chosen = branch
    allocate (start(0), row(flash_length(compounds_in(workspace))))
    if (present(warm)) then
      if (warm) start = packed(result, size(amounts))
    end if
    status = c_flash(workspace%handle, specification, first, second, chosen, amounts, &
                     size(amounts), start, size(start), row, size(row))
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
    integer :: chosen, count, k
    chosen = KBP_BRANCH_ANY
    if (present(branch)) chosen = branch
    count = amount_count(workspace, amounts)
    allocate (rows(flash_length(compounds_in(workspace)), min(size(results), size(firsts))))
    allocate (found(size(firsts) + 1), source=KBP_OK)
    wanted = merge(c_loc(found), c_null_ptr, present(statuses))
    status = c_flash_batch(workspace%handle, specification, firsts, seconds, &
                           state_count(firsts, size(seconds), statuses), chosen, amounts, count, &
                           rows, size(rows), wanted)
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
    integer :: count, k
    lowest = 0
    if (present(lowest_pressure)) lowest = lowest_pressure
    allocate (rows(0:KBP_POINT_X + size(amounts) - 1, KBP_MAX_POINTS))
    status = c_envelope(workspace%handle, amounts, size(amounts), lowest, rows, size(rows), count)
    if (status < 0) return
    if (allocated(points)) deallocate (points)
    allocate (points(count))
    do k = 1, count
      points(k) = kbp_envelope_point(rows(KBP_POINT_T, k), rows(KBP_POINT_P, k), &
                                     rows(KBP_POINT_DENSITY, k), &
                                     rows(KBP_POINT_INCIPIENT_DENSITY, k), &
                                     nint(rows(KBP_POINT_KIND, k)), rows(KBP_POINT_STABLE, k) > 0, &
                                     rows(KBP_POINT_X:, k))
    end do
  end function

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

  ! fit.h

  pure subroutine give_fit(values, verdict, calculated, converged)
    real(kbp_real), intent(in) :: values(:)
    integer, intent(in) :: verdict
    real(kbp_real), allocatable, intent(inout), optional :: calculated(:)
    logical, intent(inout), optional :: converged
    if (present(calculated)) calculated = values
    if (present(converged)) converged = verdict /= 0
  end subroutine

  integer function kbp_fit_compound(workspace, compound, data, steps, fitted, calculated, &
                                    converged) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: compound, steps
    type(kbp_measurement), intent(in) :: data(:)
    type(kbp_package), intent(inout) :: fitted
    real(kbp_real), allocatable, intent(inout), optional :: calculated(:)
    logical, intent(inout), optional :: converged
    real(kbp_real) :: values(size(data))
    integer :: verdict
    status = c_fit_compound(workspace%handle, compound - 1, packed_data(data), &
                            KBP_DATUM_LENGTH*size(data), steps, fitted%handle, values, &
                            size(values), verdict)
    if (status >= 0) call give_fit(values, verdict, calculated, converged)
  end function

  integer function kbp_fit_pair(workspace, first, second, terms, data, steps, fitted, calculated, &
                                converged) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: first, second, terms, steps
    type(kbp_measurement), intent(in) :: data(:)
    type(kbp_package), intent(inout) :: fitted
    real(kbp_real), allocatable, intent(inout), optional :: calculated(:)
    logical, intent(inout), optional :: converged
    real(kbp_real) :: values(size(data))
    integer :: verdict
    status = c_fit_pair(workspace%handle, first - 1, second - 1, terms, packed_data(data), &
                        KBP_DATUM_LENGTH*size(data), steps, fitted%handle, values, size(values), &
                        verdict)
    if (status >= 0) call give_fit(values, verdict, calculated, converged)
  end function

  ! theory.h

  integer function kbp_virial(workspace, source, order, temperature, amounts, coefficient) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: source, order
    real(kbp_real), intent(in) :: temperature, amounts(:)
    real(kbp_real), intent(inout) :: coefficient
    status = c_virial(workspace%handle, source, order, temperature, amounts, size(amounts), &
                      coefficient)
  end function

  integer function kbp_cross_virial(workspace, source, first, first_count, second, second_count, &
                                    coefficient) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: source, first, first_count, second, second_count
    real(kbp_real), intent(inout) :: coefficient
    status = c_cross_virial(workspace%handle, source, first - 1, first_count, second - 1, &
                            second_count, coefficient)
  end function

  integer function kbp_henry_route(workspace, route, temperature, density, h, f, mu_res) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: route
    real(kbp_real), intent(in) :: temperature, density, h, f
    real(kbp_real), intent(inout) :: mu_res
    status = c_henry_route(workspace%handle, route, temperature, density, h, f, mu_res)
  end function
end module kbprop
