! The flashes that every host must read alike.  test_fortran_cases tests/language/cases.txt
program cases
  use kbprop
  implicit none

  integer, parameter :: dp = kbp_real
  character(len=2), parameter :: specifications(0:6) = ['TP', 'PH', 'PS', 'TV', 'UV', 'TQ', 'PQ']
  character(len=1000) :: line, fields(8)
  character(len=KBP_MESSAGE_SIZE) :: message
  real(dp) :: found, expected, tolerance
  integer :: unit, outcome, run = 0, failures = 0
  logical :: right

  call get_command_argument(1, line)
  open (newunit=unit, file=line, action='read', status='old')
  do
    read (unit, '(a)', iostat=outcome) line
    if (outcome /= 0) exit
    if (line == '' .or. line(1:1) == '#') cycle
    call split(trim(line)//'|')
    right = calculated() .neqv. fields(7) == 'error'
    if (fields(7) == 'error') then
      right = right .and. index(message, trim(fields(8))) > 0
    else
      read (fields(7), *) expected
      read (fields(8), *) tolerance
      right = right .and. abs(found - expected) <= tolerance*abs(expected)
    end if
    if (.not. right) print *, trim(line), ' gave ', found, trim(message)
    run = run + 1
    failures = failures + merge(0, 1, right)
  end do
  if (failures > 0 .or. run == 0) error stop 'failed'

contains

  subroutine split(text)
    character(len=*), intent(in) :: text
    integer :: start, k
    start = 1
    do k = 1, size(fields)
      fields(k) = text(start:start + index(text(start:), '|') - 2)
      start = start + index(text(start:), '|')
    end do
  end subroutine

  integer function dimension_of(letter)
    character, intent(in) :: letter
    integer, parameter :: dimensions(7) = [KBP_DIMENSION_TEMPERATURE, KBP_DIMENSION_PRESSURE, &
        KBP_DIMENSION_ENERGY, KBP_DIMENSION_ENTROPY, KBP_DIMENSION_VOLUME, KBP_DIMENSION_ENERGY, &
        KBP_DIMENSION_FRACTION]
    dimension_of = dimensions(index('TPHSVUQ', letter))
  end function

  logical function calculated()
    type(kbp_package) :: package
    type(kbp_workspace) :: w
    character(len=:), allocatable :: names
    found = 0
    names = trim(fields(1))
    if (names(1:1) /= '{') outcome = kbp_composition_names(fields(1), names)
    calculated = kbp_package_create(names, package, message) >= 0
    if (.not. calculated) return
    if (kbp_workspace_create(package, w) < 0) error stop
    calculated = flashed(w)
    outcome = kbp_message(w, message)
    outcome = kbp_workspace_destroy(w)
    outcome = kbp_package_destroy(package)
  end function

  logical function flashed(w)
    type(kbp_workspace), intent(in) :: w
    type(kbp_flash_result) :: state
    real(dp), allocatable :: amounts(:), values(:)
    integer, allocatable :: order(:)
    real(dp) :: given(2)
    integer :: n, k, output, first
    flashed = .false.
    if (kbp_compound_count(w, n) < 0) return
    allocate (amounts(n), values(n*n), source=1.0_dp)
    if (fields(1)(1:1) == '{') then
      if (fields(2) /= '') then
        if (kbp_composition_read(w, fields(2), amounts) < 0) return
      end if
    else if (fields(2) == '') then
      if (kbp_composition_read(w, fields(1), amounts) < 0) return
    else
      if (kbp_ingredients_find(w, fields(1), order) < 0) return
      if (kbp_composition_read(w, fields(2), amounts, order) < 0) return
    end if
    do k = 1, 2
      if (kbp_value_read(w, fields(3 + k), dimension_of(fields(3)(k:k)), given(k), amounts) < 0) &
          return
    end do
    if (kbp_flash(w, findloc(specifications, fields(3)(:2), 1) - 1, given(1), given(2), amounts, &
                  state) < 0) return
    if (kbp_output_find(w, fields(6), output, first) < 0) return
    flashed = kbp_flash_output(w, state, output, values) >= 0
    found = values(first)
  end function
end program cases
